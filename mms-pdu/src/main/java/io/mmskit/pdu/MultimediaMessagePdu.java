package io.mmskit.pdu;

import java.util.Optional;
import java.util.function.Function;

/** A whole message, with its subject and parts. */
public abstract sealed class MultimediaMessagePdu extends AddressedPdu
    permits SendReq, RetrieveConf, MboxDescr {
  MultimediaMessagePdu(MessageType type, PduContent content) {
    super(type, content);
  }

  public Optional<String> subject() {
    return first(Field.SUBJECT);
  }

  public Optional<MessageClass> messageClass() {
    return first(Field.MESSAGE_CLASS);
  }

  public Optional<Priority> priority() {
    return first(Field.PRIORITY);
  }

  /** Sets the fields that these PDUs share. */
  public abstract static class MultimediaMessageBuilder<
          B extends MultimediaMessageBuilder<B, P>, P extends MultimediaMessagePdu>
      extends AddressedBuilder<B, P> {
    MultimediaMessageBuilder(MessageType type, Function<PduContent, P> constructor) {
      super(type, constructor);
    }

    public B subject(String subject) {
      return set(Field.SUBJECT, subject);
    }

    public B messageClass(MessageClass messageClass) {
      return set(Field.MESSAGE_CLASS, messageClass);
    }

    public B priority(Priority priority) {
      return set(Field.PRIORITY, priority);
    }
  }
}
