package io.mmskit.sms.cdma;

import io.mmskit.core.Bytes;
import io.mmskit.core.DecodeException;
import io.mmskit.core.internal.ByteReader;

/** Reads the fields of one parameter, high bits first and without regard to octet boundaries. */
final class BitReader {
  private final ByteReader in;
  private final String field;
  private int bits;
  private int held;

  BitReader(ByteReader in, String field) {
    this.in = in;
    this.field = field;
  }

  /** Up to 16 bits. */
  int read(int count) throws DecodeException {
    for (; held < count; held += 8) {
      bits = bits << 8 | in.octet(field);
    }
    held -= count;
    return (bits >>> held) & ((1 << count) - 1);
  }

  boolean flag() throws DecodeException {
    return read(1) == 1;
  }

  /** Values of up to 8 bits, one a byte. */
  Bytes values(int count, int width) throws DecodeException {
    if (count < 0) {
      throw in.error(field, "the header is longer than the data");
    }
    byte[] values = new byte[count];
    for (int i = 0; i < count; i++) {
      values[i] = (byte) read(width);
    }
    return Bytes.wrap(values);
  }

  int remaining() {
    return in.remaining() * 8 + held;
  }

  int position() {
    return in.position();
  }
}
