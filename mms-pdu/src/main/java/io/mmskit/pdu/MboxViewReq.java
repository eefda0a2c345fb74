package io.mmskit.pdu;

import java.util.List;
import java.util.Optional;

/** M-mbox-view-req: asks what the MMBox holds. */
public final class MboxViewReq extends GenericPdu {
  MboxViewReq(PduContent content) {
    super(MessageType.MBOX_VIEW_REQ, content);
  }

  public static Builder builder() {
    return new Builder();
  }

  public List<String> contentLocations() {
    return headers().all(Field.CONTENT_LOCATION);
  }

  public List<MmState> mmStates() {
    return headers().all(Field.MM_STATE);
  }

  public List<MmFlag> mmFlags() {
    return headers().all(Field.MM_FLAGS);
  }

  /** How many of the matching messages are passed over. */
  public Optional<Long> start() {
    return first(Field.START);
  }

  public Optional<Long> limit() {
    return first(Field.LIMIT);
  }

  public List<Field<?>> attributes() {
    return headers().all(Field.ATTRIBUTES);
  }

  /** Whether to report how much the MMBox holds. */
  public Optional<Boolean> totals() {
    return first(Field.TOTALS);
  }

  /** Whether to report how much it may hold. */
  public Optional<Boolean> quotas() {
    return first(Field.QUOTAS);
  }

  /** Builds an m-mbox-view-req. */
  public static final class Builder extends PduBuilder<Builder, MboxViewReq> {
    private Builder() {
      super(MessageType.MBOX_VIEW_REQ, MboxViewReq::new);
    }

    /** Adds one more. */
    public Builder contentLocation(String contentLocation) {
      return add(Field.CONTENT_LOCATION, contentLocation);
    }

    /** Adds one more. */
    public Builder mmState(MmState mmState) {
      return add(Field.MM_STATE, mmState);
    }

    /** Adds one more. */
    public Builder mmFlag(MmFlag mmFlag) {
      return add(Field.MM_FLAGS, mmFlag);
    }

    public Builder start(long start) {
      return set(Field.START, start);
    }

    public Builder limit(long limit) {
      return set(Field.LIMIT, limit);
    }

    /** Adds one more. */
    public Builder attribute(Field<?> attribute) {
      return add(Field.ATTRIBUTES, attribute);
    }

    public Builder totals(boolean totals) {
      return set(Field.TOTALS, totals);
    }

    public Builder quotas(boolean quotas) {
      return set(Field.QUOTAS, quotas);
    }
  }
}
