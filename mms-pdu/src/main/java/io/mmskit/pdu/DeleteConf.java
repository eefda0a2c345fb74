package io.mmskit.pdu;

/** M-delete-conf: answers an m-delete-req. */
public final class DeleteConf extends DeleteResponsePdu {
  DeleteConf(PduContent content) {
    super(MessageType.DELETE_CONF, content);
  }

  public static Builder builder() {
    return new Builder();
  }

  /** Builds an m-delete-conf. */
  public static final class Builder extends DeleteResponseBuilder<Builder, DeleteConf> {
    private Builder() {
      super(MessageType.DELETE_CONF, DeleteConf::new);
    }
  }
}
