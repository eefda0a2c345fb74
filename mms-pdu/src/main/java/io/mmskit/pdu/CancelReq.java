package io.mmskit.pdu;

import java.util.Optional;

/** M-cancel-req: the relay withdraws a message that was downloaded. */
public final class CancelReq extends GenericPdu {
  CancelReq(PduContent content) {
    super(MessageType.CANCEL_REQ, content);
  }

  public static Builder builder() {
    return new Builder();
  }

  /** The Message-ID of the message to withdraw. */
  public Optional<String> cancelId() {
    return nonEmpty(Field.CANCEL_ID);
  }

  /** Builds an m-cancel-req. */
  public static final class Builder extends PduBuilder<Builder, CancelReq> {
    private Builder() {
      super(MessageType.CANCEL_REQ, CancelReq::new);
    }

    public Builder cancelId(String cancelId) {
      return set(Field.CANCEL_ID, cancelId);
    }
  }
}
