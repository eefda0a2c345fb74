package io.mmskit.pdu;

/** M-mbox-upload-conf: answers an m-mbox-upload-req. */
public final class MboxUploadConf extends StoreResponsePdu {
  MboxUploadConf(PduContent content) {
    super(MessageType.MBOX_UPLOAD_CONF, content);
  }

  public static Builder builder() {
    return new Builder();
  }

  /** Builds an m-mbox-upload-conf. */
  public static final class Builder extends StoreResponseBuilder<Builder, MboxUploadConf> {
    private Builder() {
      super(MessageType.MBOX_UPLOAD_CONF, MboxUploadConf::new);
    }
  }
}
