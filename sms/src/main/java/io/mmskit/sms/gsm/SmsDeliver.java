package io.mmskit.sms.gsm;

import io.mmskit.core.DecodeException;
import io.mmskit.core.internal.ByteWriter;
import java.time.OffsetDateTime;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** SMS-DELIVER: a message, or one segment of it, from the SMS centre to the handset. */
public final class SmsDeliver extends GsmPdu {
  private static final List<String> FLAGS =
      List.of("no more waiting", "loop prevention", "", "status report", "header", "reply path");

  private final GsmAddress from;
  private final @Nullable OffsetDateTime timestamp;

  private SmsDeliver(TpduReader reader, GsmAddress from, @Nullable OffsetDateTime timestamp) {
    super(reader);
    this.from = from;
    this.timestamp = timestamp;
  }

  /** First octet, OA, PID, DCS, SCTS, UDL, UD. */
  static SmsDeliver read(TpduReader reader) throws DecodeException {
    reader.traceFirstOctet("SMS-DELIVER", FLAGS);
    GsmAddress from = GsmAddress.read(reader.decoding, "TP-OA");
    reader.readProtocolId();
    reader.readCoding();
    OffsetDateTime timestamp = Timestamps.read(reader.decoding, "TP-SCTS");
    reader.readUserData();
    return new SmsDeliver(reader, from, timestamp);
  }

  public static Builder builder(GsmAddress from, OffsetDateTime timestamp) {
    return new Builder(from, timestamp);
  }

  public GsmAddress from() {
    return from;
  }

  /** When the SMS centre took the message; empty if the octets are no valid time. */
  public Optional<OffsetDateTime> timestamp() {
    return Optional.ofNullable(timestamp);
  }

  /** Whether the SMS centre holds more messages for this handset. */
  public boolean moreMessages() {
    return !flag(NO_MORE_OR_REJECT);
  }

  /** Whether the sender will get a status report. */
  public boolean statusReportIndication() {
    return flag(STATUS_REPORT);
  }

  public boolean replyPath() {
    return flag(REPLY_PATH);
  }

  /** Also knows the CPHS form, where the sender's address is the indication. */
  @Override
  public List<MessageWaiting> messagesWaiting() {
    List<MessageWaiting> standard = super.messagesWaiting();
    Optional<MessageWaiting> inAddress = from.messageWaiting();
    if (!standard.isEmpty() || !inAddress.isPresent()) {
      return standard;
    }
    // There, a text of one space means that there is nothing to show.
    boolean store = !userData().text().orElse("").trim().isEmpty();
    return List.of(MessageWaiting.of(inAddress.get().kind(), inAddress.get().isActive(), store));
  }

  /** Builds an {@link SmsDeliver}; every flag starts out false. */
  public static final class Builder extends GsmBuilder<Builder> {
    private final GsmAddress from;
    private final OffsetDateTime timestamp;

    private Builder(GsmAddress from, OffsetDateTime timestamp) {
      super(DELIVER | NO_MORE_OR_REJECT);
      this.from = from;
      this.timestamp = timestamp;
    }

    public Builder moreMessages(boolean more) {
      return flag(NO_MORE_OR_REJECT, !more);
    }

    public Builder statusReportIndication(boolean indicated) {
      return flag(STATUS_REPORT, indicated);
    }

    public Builder replyPath(boolean offered) {
      return flag(REPLY_PATH, offered);
    }

    public SmsDeliver build() {
      ByteWriter out = begin();
      from.write(out);
      out.octet(protocolId()).octet(codingOctet());
      Timestamps.write(timestamp, out);
      userData().write(out);
      return readBack(out, SmsDeliver::read);
    }

    @Override
    Builder self() {
      return this;
    }
  }
}
