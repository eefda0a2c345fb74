package io.mmskit.pdu;

import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;

/** A PDU that takes a message from a sender to recipients. */
public abstract sealed class AddressedPdu extends GenericPdu
    permits MultimediaMessagePdu, ForwardReq {
  AddressedPdu(MessageType type, PduContent content) {
    super(type, content);
  }

  /** Empty if the sender is hidden, or left for the relay to insert. */
  public Optional<String> from() {
    return senderAddress();
  }

  public List<String> to() {
    return headers().all(Field.TO);
  }

  public List<String> cc() {
    return headers().all(Field.CC);
  }

  public List<String> bcc() {
    return headers().all(Field.BCC);
  }

  public Optional<Instant> date() {
    return first(Field.DATE);
  }

  /** Whether the sender asks for a delivery report. */
  public Optional<Boolean> deliveryReport() {
    return first(Field.DELIVERY_REPORT);
  }

  /** Whether the sender asks for a read report. */
  public Optional<Boolean> readReport() {
    return first(Field.READ_REPORT);
  }

  /** Sets the fields that these PDUs share. */
  public abstract static class AddressedBuilder<
          B extends AddressedBuilder<B, P>, P extends AddressedPdu>
      extends PduBuilder<B, P> {
    AddressedBuilder(MessageType type, Function<PduContent, P> constructor) {
      super(type, constructor);
    }

    public B from(String address) {
      return set(Field.FROM, Sender.of(address));
    }

    /** Adds one more. */
    public B to(String address) {
      return add(Field.TO, address);
    }

    /** Adds one more. */
    public B cc(String address) {
      return add(Field.CC, address);
    }

    /** Adds one more. */
    public B bcc(String address) {
      return add(Field.BCC, address);
    }

    public B date(Instant date) {
      return set(Field.DATE, date);
    }

    public B deliveryReport(boolean deliveryReport) {
      return set(Field.DELIVERY_REPORT, deliveryReport);
    }

    public B readReport(boolean readReport) {
      return set(Field.READ_REPORT, readReport);
    }
  }
}
