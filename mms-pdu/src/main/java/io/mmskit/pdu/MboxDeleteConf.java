package io.mmskit.pdu;

/** M-mbox-delete-conf: answers an m-mbox-delete-req. */
public final class MboxDeleteConf extends DeleteResponsePdu {
  MboxDeleteConf(PduContent content) {
    super(MessageType.MBOX_DELETE_CONF, content);
  }

  public static Builder builder() {
    return new Builder();
  }

  /** Builds an m-mbox-delete-conf. */
  public static final class Builder extends DeleteResponseBuilder<Builder, MboxDeleteConf> {
    private Builder() {
      super(MessageType.MBOX_DELETE_CONF, MboxDeleteConf::new);
    }
  }
}
