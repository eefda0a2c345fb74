package io.mmskit.sms.internal;

import io.mmskit.core.DecodeException;

/** What keeps encoding strict. */
public final class Checks {
  private Checks() {}

  public static int range(String name, int value, int min, int max) {
    if (value < min || value > max) {
      throw new IllegalArgumentException(
          name + " must be from " + min + " to " + max + ", not " + value);
    }
    return value;
  }

  public static int octet(String name, int value) {
    return range(name, value, 0, 0xFF);
  }

  /** Builders write their octets and read them back, so a PDU and its octets cannot disagree. */
  public static <T> T readBack(Parser<T> parser) {
    try {
      return parser.parse();
    } catch (DecodeException e) {
      throw new IllegalArgumentException("the values make no valid PDU: " + e.getMessage(), e);
    }
  }

  /** A parser bound to its input. */
  public interface Parser<T> {
    T parse() throws DecodeException;
  }
}
