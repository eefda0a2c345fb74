package io.mmskit.transaction.internal.engine;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.mmskit.core.Bytes;
import io.mmskit.core.internal.ByteWriter;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.time.Instant;
import java.util.Arrays;
import java.util.Base64;
import java.util.List;

/**
 * Short keys for memos, parcels and conversations. Being hashes, they keep no number or location of
 * a deleted message. How they are made is part of the store's format.
 */
final class Keys {
  private Keys() {}

  static String of(String purpose, String... parts) {
    return of(purpose, Arrays.asList(parts));
  }

  static String of(String purpose, List<String> parts) {
    StringBuilder text = new StringBuilder(purpose);
    for (String part : parts) {
      text.append(' ').append(part.length()).append(':').append(part);
    }
    return digest(Bytes.wrap(text.toString().getBytes(UTF_8)));
  }

  /** A body's name starts with the time, in steps of 18 hours, so that a store can file by it. */
  static String body(Instant created, Bytes unique) {
    int step = (int) (created.getEpochSecond() >> 16);
    return new ByteWriter().uint16(step).bytes(unique).toBytes().hex();
  }

  static String digest(Bytes content) {
    try {
      MessageDigest sha256 = MessageDigest.getInstance("SHA-256");
      sha256.update(content.asByteBuffer());
      return Base64.getEncoder()
          .withoutPadding()
          .encodeToString(Arrays.copyOf(sha256.digest(), 16));
    } catch (NoSuchAlgorithmException e) {
      throw new AssertionError(e);
    }
  }
}
