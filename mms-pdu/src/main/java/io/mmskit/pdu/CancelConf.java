package io.mmskit.pdu;

import java.util.Optional;

/** M-cancel-conf: answers an m-cancel-req. */
public final class CancelConf extends GenericPdu {
  CancelConf(PduContent content) {
    super(MessageType.CANCEL_CONF, content);
  }

  public static Builder builder() {
    return new Builder();
  }

  public Optional<CancelStatus> cancelStatus() {
    return first(Field.CANCEL_STATUS);
  }

  /** Builds an m-cancel-conf. */
  public static final class Builder extends PduBuilder<Builder, CancelConf> {
    private Builder() {
      super(MessageType.CANCEL_CONF, CancelConf::new);
    }

    public Builder cancelStatus(CancelStatus cancelStatus) {
      return set(Field.CANCEL_STATUS, cancelStatus);
    }
  }
}
