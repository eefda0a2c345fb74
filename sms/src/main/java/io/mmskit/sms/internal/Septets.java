package io.mmskit.sms.internal;

import io.mmskit.core.Bytes;

/** Seven-bit packing, low bits first (TS 23.038, 6.1.2.1). */
public final class Septets {
  private Septets() {}

  /** The octets that a number of septets fill. */
  public static int octetsFor(int septets) {
    return (septets * 7 + 7) / 8;
  }

  /** The septets that a number of octets take up, fill bits included. */
  public static int septetsFor(int octets) {
    return (octets * 8 + 6) / 7;
  }

  /** Septets {@code from} up to {@code to}, one a byte. The caller has checked that they exist. */
  public static byte[] unpack(Bytes packed, int from, int to) {
    byte[] septets = new byte[Math.max(0, to - from)];
    if (septets.length == 0) {
      return septets;
    }
    int next = from * 7 / 8;
    int held = 8 - from * 7 % 8;
    int bits = packed.get(next++) >> (8 - held);
    for (int i = 0; i < septets.length; i++) {
      if (held < 7) {
        bits |= packed.get(next++) << held;
        held += 8;
      }
      septets[i] = (byte) (bits & 0x7F);
      bits >>= 7;
      held -= 7;
    }
    return septets;
  }

  /** The header's octets, then the septets from the next septet boundary on. */
  public static Bytes pack(Bytes header, Bytes septets) {
    int first = septetsFor(header.size());
    byte[] packed = new byte[octetsFor(first + septets.size())];
    header.copyTo(packed, 0);
    for (int i = 0, bit = first * 7; i < septets.size(); i++, bit += 7) {
      int shifted = septets.get(i) << bit % 8;
      packed[bit / 8] |= (byte) shifted;
      if (shifted > 0xFF) {
        packed[bit / 8 + 1] |= (byte) (shifted >> 8);
      }
    }
    return Bytes.wrap(packed);
  }
}
