package io.mmskit.sms.gsm;

import io.mmskit.core.Bytes;
import io.mmskit.core.DecodeException;
import io.mmskit.core.internal.ByteWriter;
import io.mmskit.sms.internal.Bcd;
import io.mmskit.sms.internal.Decoding;
import java.time.DateTimeException;
import java.time.LocalDateTime;
import java.time.OffsetDateTime;
import java.time.ZoneOffset;
import org.jspecify.annotations.Nullable;

/** Year, month, day, hour, minute, second and zone, in swapped BCD (TS 23.040, 9.2.3.11). */
final class Timestamps {
  private static final int QUARTER_HOUR = 15 * 60;
  private static final int WEST = 0x08;
  private static final int MAX_QUARTERS = 18 * 4;
  private static final ZoneOffset[] ZONES = new ZoneOffset[2 * MAX_QUARTERS + 1];

  static {
    for (int i = 0; i < ZONES.length; i++) {
      ZONES[i] = ZoneOffset.ofTotalSeconds((i - MAX_QUARTERS) * QUARTER_HOUR);
    }
  }

  private Timestamps() {}

  /** A date that cannot be is no reason to lose the message: it gives null and a warning. */
  static @Nullable OffsetDateTime read(Decoding decoding, String field) throws DecodeException {
    int start = decoding.in.position();
    Bytes octets = decoding.in.bytes(7, field);
    OffsetDateTime time = decode(octets);
    if (time == null) {
      decoding.context.warn(field, start, "not a valid time");
    }
    decoding.trace(start, field, time == null ? "invalid" : time);
    return time;
  }

  static @Nullable OffsetDateTime decode(Bytes octets) {
    try {
      LocalDateTime local = Bcd.dateTime(octets, true);
      int quarters = Bcd.swapped(octets.get(6) & ~WEST);
      int signed = (octets.get(6) & WEST) != 0 ? -quarters : quarters;
      return quarters > MAX_QUARTERS ? null : local.atOffset(ZONES[MAX_QUARTERS + signed]);
    } catch (DateTimeException e) {
      return null;
    }
  }

  /** A zone that is no multiple of a quarter hour is written as UTC. */
  static void write(OffsetDateTime given, ByteWriter out) {
    OffsetDateTime time =
        given.getOffset().getTotalSeconds() % QUARTER_HOUR == 0
            ? given
            : given.withOffsetSameInstant(ZoneOffset.UTC);
    for (int part : Bcd.parts(time.toLocalDateTime())) {
      out.octet(Bcd.toSwapped(part));
    }
    int quarters = time.getOffset().getTotalSeconds() / QUARTER_HOUR;
    out.octet(Bcd.toSwapped(Math.abs(quarters)) | (quarters < 0 ? WEST : 0));
  }
}
