package io.mmskit.sms.internal;

import io.mmskit.core.Bytes;
import java.time.DateTimeException;
import java.time.LocalDateTime;

/** Two decimal digits in an octet, as dates and counts have them. */
public final class Bcd {
  /** There was no SMS before, so two digits stand for the hundred years from this one. */
  private static final int FIRST_YEAR = 1990;

  private Bcd() {}

  /** Tens in the high half; throws {@link DateTimeException} if either half is no digit. */
  public static int plain(int octet) {
    if (octet >> 4 > 9 || (octet & 0xF) > 9) {
      throw new DateTimeException("not two decimal digits");
    }
    return (octet >> 4) * 10 + (octet & 0xF);
  }

  /** Tens in the low half. */
  public static int swapped(int octet) {
    return plain((octet & 0xF) << 4 | octet >> 4);
  }

  public static int toPlain(int value) {
    return (value / 10) << 4 | value % 10;
  }

  public static int toSwapped(int value) {
    return (value % 10) << 4 | value / 10;
  }

  /** Six octets, from the year's last two digits down to the second. */
  public static LocalDateTime dateTime(Bytes octets, boolean swapped) {
    return LocalDateTime.of(
        FIRST_YEAR + Math.floorMod(at(octets, 0, swapped) - FIRST_YEAR, 100),
        at(octets, 1, swapped),
        at(octets, 2, swapped),
        at(octets, 3, swapped),
        at(octets, 4, swapped),
        at(octets, 5, swapped));
  }

  private static int at(Bytes octets, int index, boolean swapped) {
    return swapped ? swapped(octets.get(index)) : plain(octets.get(index));
  }

  /** From the year's last two digits down to the second. */
  public static int[] parts(LocalDateTime time) {
    return new int[] {
      Checks.range("the year", time.getYear(), FIRST_YEAR, FIRST_YEAR + 99) % 100,
      time.getMonthValue(),
      time.getDayOfMonth(),
      time.getHour(),
      time.getMinute(),
      time.getSecond()
    };
  }
}
