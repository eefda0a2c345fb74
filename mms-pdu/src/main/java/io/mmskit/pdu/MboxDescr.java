package io.mmskit.pdu;

import java.util.List;
import java.util.Optional;

/** M-mbox-descr: describes a message in the MMBox, and travels inside another PDU. */
public final class MboxDescr extends MultimediaMessagePdu {
  MboxDescr(PduContent content) {
    super(MessageType.MBOX_DESCR, content);
  }

  public static Builder builder() {
    return new Builder();
  }

  public Optional<String> contentLocation() {
    return nonEmpty(Field.CONTENT_LOCATION);
  }

  public Optional<String> messageId() {
    return nonEmpty(Field.MESSAGE_ID);
  }

  public Optional<MmState> mmState() {
    return first(Field.MM_STATE);
  }

  /** In bytes, and only an estimate. */
  public Optional<Long> messageSize() {
    return first(Field.MESSAGE_SIZE);
  }

  public List<MmFlag> mmFlags() {
    return headers().all(Field.MM_FLAGS);
  }

  /** Builds an m-mbox-descr. */
  public static final class Builder extends MultimediaMessageBuilder<Builder, MboxDescr> {
    private Builder() {
      super(MessageType.MBOX_DESCR, MboxDescr::new);
    }

    public Builder contentLocation(String contentLocation) {
      return set(Field.CONTENT_LOCATION, contentLocation);
    }

    public Builder messageId(String messageId) {
      return set(Field.MESSAGE_ID, messageId);
    }

    public Builder mmState(MmState mmState) {
      return set(Field.MM_STATE, mmState);
    }

    public Builder messageSize(long messageSize) {
      return set(Field.MESSAGE_SIZE, messageSize);
    }

    /** Adds one more. */
    public Builder mmFlag(MmFlag mmFlag) {
      return add(Field.MM_FLAGS, mmFlag);
    }
  }
}
