package io.mmskit.wap.wbxml;

import io.mmskit.core.Bytes;

/** A date in UTC as the digits of YYYYMMDDhhmmss, two to an octet, less trailing zero octets. */
final class PackedDates {
  private static final String PATTERN = "0000-00-00T00:00:00Z";

  private PackedDates() {}

  /** ISO 8601, with whatever digits there are; a surplus makes it unreadable. */
  static String unpack(Bytes packed) {
    String digits = packed.hex();
    char[] date = PATTERN.toCharArray();
    int next = 0;
    for (int i = 0; i < date.length && next < digits.length(); i++) {
      if (date[i] == '0') {
        date[i] = digits.charAt(next++);
      }
    }
    return new String(date) + digits.substring(next);
  }

  static Bytes pack(String date) {
    if (date.length() != PATTERN.length()) {
      throw new IllegalArgumentException("a pushed date needs a year of four digits: " + date);
    }
    return Bytes.fromHex(date.replaceAll("\\D", "").replaceFirst("(00)+$", ""));
  }
}
