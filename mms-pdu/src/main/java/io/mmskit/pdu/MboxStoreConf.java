package io.mmskit.pdu;

/** M-mbox-store-conf: answers an m-mbox-store-req. */
public final class MboxStoreConf extends StoreResponsePdu {
  MboxStoreConf(PduContent content) {
    super(MessageType.MBOX_STORE_CONF, content);
  }

  public static Builder builder() {
    return new Builder();
  }

  /** Builds an m-mbox-store-conf. */
  public static final class Builder extends StoreResponseBuilder<Builder, MboxStoreConf> {
    private Builder() {
      super(MessageType.MBOX_STORE_CONF, MboxStoreConf::new);
    }
  }
}
