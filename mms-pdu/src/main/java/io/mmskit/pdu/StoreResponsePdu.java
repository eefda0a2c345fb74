package io.mmskit.pdu;

import java.util.Optional;
import java.util.function.Function;

/** The relay's answer to a request that puts a message in the MMBox. */
public abstract sealed class StoreResponsePdu extends GenericPdu
    permits MboxStoreConf, MboxUploadConf {
  StoreResponsePdu(MessageType type, PduContent content) {
    super(type, content);
  }

  public Optional<StoreStatus> storeStatus() {
    return first(Field.STORE_STATUS);
  }

  public Optional<String> storeStatusText() {
    return first(Field.STORE_STATUS_TEXT);
  }

  public Optional<String> contentLocation() {
    return nonEmpty(Field.CONTENT_LOCATION);
  }

  /** Sets the fields that these PDUs share. */
  public abstract static class StoreResponseBuilder<
          B extends StoreResponseBuilder<B, P>, P extends StoreResponsePdu>
      extends PduBuilder<B, P> {
    StoreResponseBuilder(MessageType type, Function<PduContent, P> constructor) {
      super(type, constructor);
    }

    public B storeStatus(StoreStatus storeStatus) {
      return set(Field.STORE_STATUS, storeStatus);
    }

    public B storeStatusText(String storeStatusText) {
      return set(Field.STORE_STATUS_TEXT, storeStatusText);
    }

    public B contentLocation(String contentLocation) {
      return set(Field.CONTENT_LOCATION, contentLocation);
    }
  }
}
