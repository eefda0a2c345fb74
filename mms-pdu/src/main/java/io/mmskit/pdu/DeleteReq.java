package io.mmskit.pdu;

/** M-delete-req: deletes messages that wait on the relay. */
public final class DeleteReq extends DeleteRequestPdu {
  DeleteReq(PduContent content) {
    super(MessageType.DELETE_REQ, content);
  }

  public static Builder builder() {
    return new Builder();
  }

  /** Builds an m-delete-req. */
  public static final class Builder extends DeleteRequestBuilder<Builder, DeleteReq> {
    private Builder() {
      super(MessageType.DELETE_REQ, DeleteReq::new);
    }
  }
}
