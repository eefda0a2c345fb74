package io.mmskit.pdu;

import java.util.Optional;

/** M-forward-conf: says whether the relay forwarded a message, and under which id. */
public final class ForwardConf extends ResponsePdu {
  ForwardConf(PduContent content) {
    super(MessageType.FORWARD_CONF, content);
  }

  public static Builder builder() {
    return new Builder();
  }

  public Optional<String> messageId() {
    return nonEmpty(Field.MESSAGE_ID);
  }

  /** Builds an m-forward-conf. */
  public static final class Builder extends ResponseBuilder<Builder, ForwardConf> {
    private Builder() {
      super(MessageType.FORWARD_CONF, ForwardConf::new);
    }

    public Builder messageId(String messageId) {
      return set(Field.MESSAGE_ID, messageId);
    }
  }
}
