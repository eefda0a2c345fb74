package io.mmskit.sms.cdma;

import io.mmskit.core.Bytes;
import io.mmskit.core.internal.ByteWriter;

/** Writes the fields of one parameter, high bits first. */
final class BitWriter {
  private final ByteWriter out = new ByteWriter();
  private int bits;
  private int held;

  /** Up to 16 bits; the caller has checked that the value fits. */
  BitWriter write(int width, int value) {
    bits = bits << width | value;
    for (held += width; held >= 8; held -= 8) {
      out.octet((bits >>> (held - 8)) & 0xFF);
    }
    return this;
  }

  BitWriter values(int width, Bytes values) {
    for (int i = 0; i < values.size(); i++) {
      write(width, values.get(i));
    }
    return this;
  }

  /** Fills the last octet with zeros. */
  Bytes finish() {
    write((8 - held) % 8, 0);
    return out.toBytes();
  }
}
