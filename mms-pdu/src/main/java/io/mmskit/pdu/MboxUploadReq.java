package io.mmskit.pdu;

import java.util.List;
import java.util.Optional;

/** M-mbox-upload-req: puts a message in the MMBox. Its body is an encoded {@link MboxDescr}. */
public final class MboxUploadReq extends GenericPdu {
  MboxUploadReq(PduContent content) {
    super(MessageType.MBOX_UPLOAD_REQ, content);
  }

  public static Builder builder() {
    return new Builder();
  }

  public Optional<MmState> mmState() {
    return first(Field.MM_STATE);
  }

  public List<MmFlag> mmFlags() {
    return headers().all(Field.MM_FLAGS);
  }

  /** Builds an m-mbox-upload-req. */
  public static final class Builder extends PduBuilder<Builder, MboxUploadReq> {
    private Builder() {
      super(MessageType.MBOX_UPLOAD_REQ, MboxUploadReq::new);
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
