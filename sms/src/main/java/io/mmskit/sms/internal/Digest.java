package io.mmskit.sms.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.mmskit.core.Bytes;
import java.nio.ByteBuffer;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.Optional;

/** Short keys for databases. They are stored, so what goes into one must never change. */
public final class Digest {
  private Digest() {}

  /** 32 hex digits from bytes, strings, numbers, times and optionals of these. */
  public static String of(Object... parts) {
    MessageDigest digest = sha256();
    for (Object part : parts) {
      Object value = part instanceof Optional<?> optional ? optional.orElse(null) : part;
      byte[] octets =
          value instanceof Bytes bytes
              ? bytes.toByteArray()
              : String.valueOf(value).getBytes(UTF_8);
      digest.update(ByteBuffer.allocate(4).putInt(value == null ? -1 : octets.length).array());
      digest.update(octets);
    }
    return Bytes.wrap(digest.digest()).slice(0, 16).hex();
  }

  private static MessageDigest sha256() {
    try {
      return MessageDigest.getInstance("SHA-256");
    } catch (NoSuchAlgorithmException e) {
      throw new AssertionError("every Java platform has SHA-256", e);
    }
  }
}
