package io.mmskit.sms.gsm;

import io.mmskit.core.Bytes;
import io.mmskit.core.DecodeException;
import io.mmskit.core.DecodeOptions;
import io.mmskit.core.internal.ByteWriter;
import io.mmskit.sms.internal.Checks;
import java.time.OffsetDateTime;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import org.jspecify.annotations.Nullable;

/**
 * SMS-DELIVER-REPORT or SMS-SUBMIT-REPORT: the receiver's answer to one transfer. With a failure
 * cause it is the form for RP-ERROR, and without one the form for RP-ACK.
 */
public final class SmsTransferReport extends GsmPdu {
  private static final List<String> FLAGS = List.of("", "", "", "", "header");
  private static final int FIRST_CAUSE = 0x80;

  private final OptionalInt failureCause;
  private final @Nullable OffsetDateTime timestamp;

  private SmsTransferReport(
      TpduReader reader, OptionalInt failureCause, @Nullable OffsetDateTime timestamp) {
    super(reader);
    this.failureCause = failureCause;
    this.timestamp = timestamp;
  }

  /** Reads a TPDU with nothing ahead of it. */
  public static SmsTransferReport parse(byte[] tpdu) throws DecodeException {
    return parse(Bytes.copyOf(tpdu), DecodeOptions.DEFAULT);
  }

  /** Reads a TPDU with nothing ahead of it. */
  public static SmsTransferReport parse(Bytes tpdu, DecodeOptions options) throws DecodeException {
    return read(new TpduReader(tpdu, false, options));
  }

  /** First octet, FCS on failure, PI, SCTS for a submit, and optionally PID, DCS, UDL, UD. */
  private static SmsTransferReport read(TpduReader reader) throws DecodeException {
    if (reader.messageType() > SUBMIT) {
      throw new DecodeException("TP-MTI", reader.tpduStart, "not a deliver or submit report");
    }
    boolean submit = reader.messageType() == SUBMIT;
    reader.traceFirstOctet(submit ? "SMS-SUBMIT-REPORT" : "SMS-DELIVER-REPORT", FLAGS);
    // Every cause has its top bit set, which in TP-PI would announce an extension that none has.
    OptionalInt cause =
        reader.decoding.in.peek("TP-PI") >= FIRST_CAUSE
            ? OptionalInt.of(reader.decoding.number("TP-FCS"))
            : OptionalInt.empty();
    int indicator = reader.readParameterIndicator();
    OffsetDateTime timestamp = submit ? Timestamps.read(reader.decoding, "TP-SCTS") : null;
    reader.readParameters(indicator);
    return new SmsTransferReport(reader, cause, timestamp);
  }

  /** The handset's answer to a deliver or a status report. */
  public static Builder deliverReport() {
    return new Builder(null);
  }

  /** The SMS centre's answer to a submit or a command that it got at this time. */
  public static Builder submitReport(OffsetDateTime timestamp) {
    return new Builder(timestamp);
  }

  public boolean isSubmitReport() {
    return flag(SUBMIT);
  }

  /** TP-FCS, such as 0xD3 for a full memory (TS 23.040, 9.2.3.22). */
  public OptionalInt failureCause() {
    return failureCause;
  }

  /** Only a submit report has one. */
  public Optional<OffsetDateTime> timestamp() {
    return Optional.ofNullable(timestamp);
  }

  /** Builds an {@link SmsTransferReport}; it starts as a success. */
  public static final class Builder extends GsmBuilder<Builder> {
    private final @Nullable OffsetDateTime timestamp;
    private int failureCause;

    private Builder(@Nullable OffsetDateTime timestamp) {
      super(timestamp == null ? DELIVER : SUBMIT);
      this.timestamp = timestamp;
    }

    public Builder failureCause(int cause) {
      failureCause = Checks.range("the failure cause", cause, FIRST_CAUSE, 0xFF);
      return this;
    }

    public SmsTransferReport build() {
      ByteWriter out = begin();
      if (failureCause != 0) {
        out.octet(failureCause);
      }
      out.octet(parameterIndicator());
      if (timestamp != null) {
        Timestamps.write(timestamp, out);
      }
      writeParameters(out);
      return readBack(out, SmsTransferReport::read);
    }

    @Override
    Builder self() {
      return this;
    }
  }
}
