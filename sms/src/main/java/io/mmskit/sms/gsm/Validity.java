package io.mmskit.sms.gsm;

import io.mmskit.core.Bytes;
import io.mmskit.core.DecodeException;
import io.mmskit.core.internal.ByteWriter;
import io.mmskit.sms.internal.Bcd;
import io.mmskit.sms.internal.Decoding;
import java.time.DateTimeException;
import java.time.Duration;
import java.time.OffsetDateTime;
import java.util.Locale;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** How long the SMS centre keeps trying: the TP-Validity-Period (TS 23.040, 9.2.3.12). */
public final class Validity {
  /** The form that the period takes on the wire. */
  public enum Format {
    NONE(0, 0),
    ENHANCED(1, 7),
    RELATIVE(2, 1),
    ABSOLUTE(3, 7);

    private final int code;
    private final int size;

    Format(int code, int size) {
      this.code = code;
      this.size = size;
    }

    /** The name in lower case. */
    @Override
    public String toString() {
      return name().toLowerCase(Locale.ROOT);
    }
  }

  /** Leaves the period to the SMS centre. */
  public static final Validity NONE = new Validity(Format.NONE, Bytes.EMPTY);

  private static final int EXTENDED = 0x80;
  private static final int SINGLE_SHOT = 0x40;
  private static final int AS_RELATIVE = 1;
  private static final int AS_SECONDS = 2;
  private static final int AS_CLOCK = 3;

  private final Format format;
  private final Bytes octets;

  private Validity(Format format, Bytes octets) {
    this.format = format;
    this.octets = octets;
  }

  /** Rounded up to the next step that one octet can say, from 5 minutes to 63 weeks. */
  public static Validity relative(Duration period) {
    return new Validity(Format.RELATIVE, new ByteWriter().octet(stepFor(period)).toBytes());
  }

  public static Validity absolute(OffsetDateTime end) {
    ByteWriter out = new ByteWriter();
    Timestamps.write(end, out);
    return new Validity(Format.ABSOLUTE, out.toBytes());
  }

  /** Exact to the second below 100 hours. A single shot asks for one delivery attempt only. */
  public static Validity enhanced(Duration period, boolean singleShot) {
    int step = stepFor(period);
    int seconds = (int) Math.max(1, period.toMillis() / 1000);
    byte[] octets = new byte[7];
    if (seconds <= 0xFF) {
      octets[0] = AS_SECONDS;
      octets[1] = (byte) seconds;
    } else if (period.toHours() < 100) {
      octets[0] = AS_CLOCK;
      octets[1] = (byte) Bcd.toSwapped(seconds / 3600);
      octets[2] = (byte) Bcd.toSwapped(seconds / 60 % 60);
      octets[3] = (byte) Bcd.toSwapped(seconds % 60);
    } else {
      octets[0] = AS_RELATIVE;
      octets[1] = (byte) step;
    }
    octets[0] |= (byte) (singleShot ? SINGLE_SHOT : 0);
    return new Validity(Format.ENHANCED, Bytes.wrap(octets));
  }

  public Format format() {
    return format;
  }

  /** The period of the relative and enhanced forms. */
  public Optional<Duration> period() {
    return switch (format) {
      case RELATIVE -> Optional.of(periodOf(octets.get(0)));
      case ENHANCED -> enhancedPeriod();
      case NONE, ABSOLUTE -> Optional.empty();
    };
  }

  /** The time of the absolute form, if it is a valid one. */
  public Optional<OffsetDateTime> end() {
    return Optional.ofNullable(format == Format.ABSOLUTE ? Timestamps.decode(octets) : null);
  }

  public boolean isSingleShot() {
    return format == Format.ENHANCED && (octets.get(0) & SINGLE_SHOT) != 0;
  }

  static Validity read(Decoding decoding, int formatCode) throws DecodeException {
    if (formatCode == 0) {
      return NONE;
    }
    Format format = Format.values()[formatCode];
    int start = decoding.in.position();
    Validity validity = new Validity(format, decoding.in.bytes(format.size, "TP-VP"));
    decoding.trace(start, "TP-VP", validity);
    return validity;
  }

  int formatCode() {
    return format.code;
  }

  Bytes octets() {
    return octets;
  }

  private Optional<Duration> enhancedPeriod() {
    int at = 1;
    while (at < 4 && (octets.get(at - 1) & EXTENDED) != 0) {
      at++;
    }
    try {
      return switch (octets.get(0) & 7) {
        case AS_RELATIVE -> Optional.of(periodOf(octets.get(at)));
        case AS_SECONDS -> Optional.of(Duration.ofSeconds(octets.get(at)));
        case AS_CLOCK ->
            Optional.of(
                Duration.ofHours(Bcd.swapped(octets.get(at)))
                    .plusMinutes(Bcd.swapped(octets.get(at + 1)))
                    .plusSeconds(Bcd.swapped(octets.get(at + 2))));
        default -> Optional.empty();
      };
    } catch (DateTimeException e) {
      return Optional.empty();
    }
  }

  private static Duration periodOf(int step) {
    if (step <= 143) {
      return Duration.ofMinutes((step + 1) * 5L);
    }
    if (step <= 167) {
      return Duration.ofHours(12).plusMinutes((step - 143) * 30L);
    }
    return Duration.ofDays(step <= 196 ? step - 166 : (step - 192) * 7L);
  }

  private static int stepFor(Duration period) {
    for (int step = 0; step <= 0xFF && period.compareTo(Duration.ZERO) > 0; step++) {
      if (periodOf(step).compareTo(period) >= 0) {
        return step;
      }
    }
    throw new IllegalArgumentException("validity must be positive and within 63 weeks: " + period);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Validity that && format == that.format && octets.equals(that.octets);
  }

  @Override
  public int hashCode() {
    return octets.hashCode() * 31 + format.code;
  }

  @Override
  public String toString() {
    return format
        + period().map(period -> ", " + period).orElse("")
        + end().map(end -> ", until " + end).orElse("")
        + (isSingleShot() ? ", single shot" : "");
  }
}
