package io.mmskit.pdu;

import java.util.Optional;
import java.util.function.Function;

/** The relay's answer to a request. */
public abstract sealed class ResponsePdu extends GenericPdu
    permits SendConf, ForwardConf, MboxViewConf {
  ResponsePdu(MessageType type, PduContent content) {
    super(type, content);
  }

  public Optional<ResponseStatus> responseStatus() {
    return first(Field.RESPONSE_STATUS);
  }

  public Optional<String> responseText() {
    return first(Field.RESPONSE_TEXT);
  }

  /** Sets the fields that these PDUs share. */
  public abstract static class ResponseBuilder<
          B extends ResponseBuilder<B, P>, P extends ResponsePdu>
      extends PduBuilder<B, P> {
    ResponseBuilder(MessageType type, Function<PduContent, P> constructor) {
      super(type, constructor);
    }

    public B responseStatus(ResponseStatus responseStatus) {
      return set(Field.RESPONSE_STATUS, responseStatus);
    }

    public B responseText(String responseText) {
      return set(Field.RESPONSE_TEXT, responseText);
    }
  }
}
