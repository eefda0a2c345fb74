package io.mmskit.pdu;

import java.util.List;
import java.util.Optional;

/** M-mbox-store-req: keeps a message in the MMBox, or changes its state and flags there. */
public final class MboxStoreReq extends GenericPdu {
  MboxStoreReq(PduContent content) {
    super(MessageType.MBOX_STORE_REQ, content);
  }

  public static Builder builder() {
    return new Builder();
  }

  public Optional<String> contentLocation() {
    return nonEmpty(Field.CONTENT_LOCATION);
  }

  public Optional<MmState> mmState() {
    return first(Field.MM_STATE);
  }

  public List<MmFlag> mmFlags() {
    return headers().all(Field.MM_FLAGS);
  }

  /** Builds an m-mbox-store-req. */
  public static final class Builder extends PduBuilder<Builder, MboxStoreReq> {
    private Builder() {
      super(MessageType.MBOX_STORE_REQ, MboxStoreReq::new);
    }

    public Builder contentLocation(String contentLocation) {
      return set(Field.CONTENT_LOCATION, contentLocation);
    }

    public Builder mmState(MmState mmState) {
      return set(Field.MM_STATE, mmState);
    }

    /** Adds one more. */
    public Builder mmFlag(MmFlag mmFlag) {
      return add(Field.MM_FLAGS, mmFlag);
    }
  }
}
