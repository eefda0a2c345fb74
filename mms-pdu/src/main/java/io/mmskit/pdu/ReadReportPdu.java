package io.mmskit.pdu;

import java.time.Instant;
import java.util.Optional;
import java.util.function.Function;

/** A read report. It is from the reader, to the sender of the message. */
public abstract sealed class ReadReportPdu extends GenericPdu permits ReadRecInd, ReadOrigInd {
  ReadReportPdu(MessageType type, PduContent content) {
    super(type, content);
  }

  public Optional<String> messageId() {
    return nonEmpty(Field.MESSAGE_ID);
  }

  /** Empty if the sender is hidden, or left for the relay to insert. */
  public Optional<String> from() {
    return senderAddress();
  }

  public Optional<String> to() {
    return first(Field.TO);
  }

  public Optional<Instant> date() {
    return first(Field.DATE);
  }

  public Optional<ReadStatus> readStatus() {
    return first(Field.READ_STATUS);
  }

  /** Sets the fields that these PDUs share. */
  public abstract static class ReadReportBuilder<
          B extends ReadReportBuilder<B, P>, P extends ReadReportPdu>
      extends PduBuilder<B, P> {
    ReadReportBuilder(MessageType type, Function<PduContent, P> constructor) {
      super(type, constructor);
    }

    public B messageId(String messageId) {
      return set(Field.MESSAGE_ID, messageId);
    }

    public B from(String address) {
      return set(Field.FROM, Sender.of(address));
    }

    public B to(String to) {
      return set(Field.TO, to);
    }

    public B date(Instant date) {
      return set(Field.DATE, date);
    }

    public B readStatus(ReadStatus readStatus) {
      return set(Field.READ_STATUS, readStatus);
    }
  }
}
