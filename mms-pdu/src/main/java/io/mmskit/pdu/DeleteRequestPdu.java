package io.mmskit.pdu;

import java.util.List;
import java.util.function.Function;

/** A request to delete messages on the relay. */
public abstract sealed class DeleteRequestPdu extends GenericPdu permits MboxDeleteReq, DeleteReq {
  DeleteRequestPdu(MessageType type, PduContent content) {
    super(type, content);
  }

  public List<String> contentLocations() {
    return headers().all(Field.CONTENT_LOCATION);
  }

  /** Sets the fields that these PDUs share. */
  public abstract static class DeleteRequestBuilder<
          B extends DeleteRequestBuilder<B, P>, P extends DeleteRequestPdu>
      extends PduBuilder<B, P> {
    DeleteRequestBuilder(MessageType type, Function<PduContent, P> constructor) {
      super(type, constructor);
    }

    /** Adds one more. */
    public B contentLocation(String contentLocation) {
      return add(Field.CONTENT_LOCATION, contentLocation);
    }
  }
}
