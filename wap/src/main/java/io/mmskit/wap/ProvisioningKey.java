package io.mmskit.wap;

import io.mmskit.core.Bytes;
import io.mmskit.core.internal.ByteWriter;
import java.nio.charset.StandardCharsets;
import java.util.Optional;

/** The secrets that sign a {@link Provisioning} document: a PIN, an IMSI or both. Immutable. */
public final class ProvisioningKey {
  public static final ProvisioningKey NONE = new ProvisioningKey("", "");

  private final String pin;
  private final String imsi;

  private ProvisioningKey(String pin, String imsi) {
    this.pin = pin;
    this.imsi = imsi;
  }

  /**
   * A copy with the PIN that the carrier told the user.
   *
   * @throws IllegalArgumentException if it is empty or not printable ASCII
   */
  public ProvisioningKey withPin(String pin) {
    if (!pin.matches("[ -~]+")) {
      throw new IllegalArgumentException("a PIN is one or more ASCII characters");
    }
    return new ProvisioningKey(pin, imsi);
  }

  /**
   * A copy with the subscriber's number on the SIM.
   *
   * @throws IllegalArgumentException unless it has 6 to 15 digits
   */
  public ProvisioningKey withImsi(String imsi) {
    if (!imsi.matches("[0-9]{6,15}")) {
      throw new IllegalArgumentException("an IMSI has 6 to 15 digits");
    }
    return new ProvisioningKey(pin, imsi);
  }

  String pin() {
    return pin;
  }

  /** The HMAC key, if the secrets that the method needs are here. */
  Optional<byte[]> material(Provisioning.Security method) {
    ByteWriter key = new ByteWriter();
    if (method.needsImsi()) {
      key.bytes(packedImsi());
    }
    if (method.needsPin()) {
      key.bytes(pin.getBytes(StandardCharsets.US_ASCII));
    }
    boolean lacking =
        (method.needsImsi() && imsi.isEmpty()) || (method.needsPin() && pin.isEmpty());
    return lacking ? Optional.empty() : Optional.of(key.toByteArray());
  }

  /** As the SIM stores it: a parity nibble, the digits and a filler, earlier nibbles low. */
  private byte[] packedImsi() {
    byte[] packed =
        Bytes.fromHex(imsi.length() % 2 == 1 ? "9" + imsi : "1" + imsi + "F").toByteArray();
    for (int i = 0; i < packed.length; i++) {
      packed[i] = (byte) (packed[i] << 4 | (packed[i] & 0xF0) >> 4);
    }
    return packed;
  }
}
