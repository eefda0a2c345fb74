package io.mmskit.sms.gsm;

import io.mmskit.core.DecodeException;
import io.mmskit.core.internal.ByteWriter;
import io.mmskit.sms.internal.Checks;
import io.mmskit.sms.internal.Decoding;
import java.time.OffsetDateTime;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** SMS-STATUS-REPORT: what became of one submitted PDU. */
public final class SmsStatusReport extends GsmPdu {
  /** What a status means to the sender. */
  public enum Outcome {
    DELIVERED,
    /** The SMS centre is still trying, and another report may follow. */
    PENDING,
    FAILED
  }

  private static final List<String> FLAGS =
      List.of("no more waiting", "loop prevention", "", "answers a command", "header");

  private final int reference;
  private final GsmAddress to;
  private final @Nullable OffsetDateTime timestamp;
  private final @Nullable OffsetDateTime dischargeTime;
  private final int status;

  private SmsStatusReport(
      TpduReader reader,
      int reference,
      GsmAddress to,
      @Nullable OffsetDateTime timestamp,
      @Nullable OffsetDateTime dischargeTime,
      int status) {
    super(reader);
    this.reference = reference;
    this.to = to;
    this.timestamp = timestamp;
    this.dischargeTime = dischargeTime;
    this.status = status;
  }

  /** First octet, MR, RA, SCTS, DT, ST, and optionally PI, PID, DCS, UDL, UD. */
  static SmsStatusReport read(TpduReader reader) throws DecodeException {
    Decoding decoding = reader.decoding;
    reader.traceFirstOctet("SMS-STATUS-REPORT", FLAGS);
    int reference = decoding.number("TP-MR");
    GsmAddress to = GsmAddress.read(decoding, "TP-RA");
    OffsetDateTime timestamp = Timestamps.read(decoding, "TP-SCTS");
    OffsetDateTime dischargeTime = Timestamps.read(decoding, "TP-DT");
    int status = decoding.in.octet("TP-ST");
    if (decoding.context.tracing()) {
      String outcome = outcomeOf(status).name().toLowerCase(Locale.ROOT);
      decoding.trace(decoding.in.position() - 1, "TP-ST", status + ", " + outcome);
    }
    if (decoding.in.hasRemaining()) {
      reader.readParameters(reader.readParameterIndicator());
    }
    return new SmsStatusReport(reader, reference, to, timestamp, dischargeTime, status);
  }

  /** For the PDU with this reference and recipient that the SMS centre took at this time. */
  public static Builder builder(int reference, GsmAddress to, OffsetDateTime timestamp) {
    return new Builder(reference, to, timestamp);
  }

  /** The TP-MR of the submitted PDU. */
  public int reference() {
    return reference;
  }

  /** The recipient of the submitted PDU. */
  public GsmAddress to() {
    return to;
  }

  /** When the SMS centre took the submitted PDU. */
  public Optional<OffsetDateTime> timestamp() {
    return Optional.ofNullable(timestamp);
  }

  /** When it was delivered, last tried or given up. */
  public Optional<OffsetDateTime> dischargeTime() {
    return Optional.ofNullable(dischargeTime);
  }

  /** TP-ST (TS 23.040, 9.2.3.15). */
  public int status() {
    return status;
  }

  public Outcome outcome() {
    return outcomeOf(status);
  }

  /** Whether this answers an {@link SmsCommand} and not an {@link SmsSubmit}. */
  public boolean answersCommand() {
    return flag(STATUS_REPORT);
  }

  private static Outcome outcomeOf(int status) {
    if (status < 0x20) {
      return Outcome.DELIVERED;
    }
    return status < 0x40 ? Outcome.PENDING : Outcome.FAILED;
  }

  /** Builds an {@link SmsStatusReport}; it starts as delivered at once. */
  public static final class Builder extends GsmBuilder<Builder> {
    private final int reference;
    private final GsmAddress to;
    private final OffsetDateTime timestamp;
    private OffsetDateTime dischargeTime;
    private int status;

    private Builder(int reference, GsmAddress to, OffsetDateTime timestamp) {
      super(STATUS_OR_COMMAND | NO_MORE_OR_REJECT);
      this.reference = Checks.octet("the message reference", reference);
      this.to = to;
      this.timestamp = timestamp;
      this.dischargeTime = timestamp;
    }

    public Builder dischargeTime(OffsetDateTime dischargeTime) {
      this.dischargeTime = dischargeTime;
      return this;
    }

    public Builder status(int status) {
      this.status = Checks.octet("the status", status);
      return this;
    }

    public Builder answersCommand(boolean answers) {
      return flag(STATUS_REPORT, answers);
    }

    public SmsStatusReport build() {
      ByteWriter out = begin().octet(reference);
      to.write(out);
      Timestamps.write(timestamp, out);
      Timestamps.write(dischargeTime, out);
      out.octet(status);
      if (parameterIndicator() != 0) {
        writeParameters(out.octet(parameterIndicator()));
      }
      return readBack(out, SmsStatusReport::read);
    }

    @Override
    Builder self() {
      return this;
    }
  }
}
