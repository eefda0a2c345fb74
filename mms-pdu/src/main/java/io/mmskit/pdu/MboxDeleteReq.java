package io.mmskit.pdu;

/** M-mbox-delete-req: deletes messages from the MMBox. */
public final class MboxDeleteReq extends DeleteRequestPdu {
  MboxDeleteReq(PduContent content) {
    super(MessageType.MBOX_DELETE_REQ, content);
  }

  public static Builder builder() {
    return new Builder();
  }

  /** Builds an m-mbox-delete-req. */
  public static final class Builder extends DeleteRequestBuilder<Builder, MboxDeleteReq> {
    private Builder() {
      super(MessageType.MBOX_DELETE_REQ, MboxDeleteReq::new);
    }
  }
}
