package io.mmskit.pdu;

import java.util.List;
import java.util.function.Function;

/** The answer to a delete request. Equal numbers tie a status to its locations and text. */
public abstract sealed class DeleteResponsePdu extends GenericPdu
    permits MboxDeleteConf, DeleteConf {
  DeleteResponsePdu(MessageType type, PduContent content) {
    super(type, content);
  }

  public List<Numbered<ResponseStatus>> responseStatuses() {
    return headers().all(Field.NUMBERED_RESPONSE_STATUS);
  }

  public List<Numbered<String>> contentLocations() {
    return headers().all(Field.NUMBERED_CONTENT_LOCATION);
  }

  public List<Numbered<String>> responseTexts() {
    return headers().all(Field.NUMBERED_RESPONSE_TEXT);
  }

  /** Sets the fields that these PDUs share. */
  public abstract static class DeleteResponseBuilder<
          B extends DeleteResponseBuilder<B, P>, P extends DeleteResponsePdu>
      extends PduBuilder<B, P> {
    DeleteResponseBuilder(MessageType type, Function<PduContent, P> constructor) {
      super(type, constructor);
    }

    /** Adds one more. */
    public B responseStatus(Numbered<ResponseStatus> responseStatus) {
      return add(Field.NUMBERED_RESPONSE_STATUS, responseStatus);
    }

    /** Adds one more. */
    public B contentLocation(Numbered<String> contentLocation) {
      return add(Field.NUMBERED_CONTENT_LOCATION, contentLocation);
    }

    /** Adds one more. */
    public B responseText(Numbered<String> responseText) {
      return add(Field.NUMBERED_RESPONSE_TEXT, responseText);
    }
  }
}
