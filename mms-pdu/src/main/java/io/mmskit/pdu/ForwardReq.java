package io.mmskit.pdu;

import java.util.Optional;

/** M-forward-req: has the relay pass on a message that need not have been downloaded. */
public final class ForwardReq extends AddressedPdu {
  ForwardReq(PduContent content) {
    super(MessageType.FORWARD_REQ, content);
  }

  /** The relay inserts the sender, unless one is set. */
  public static Builder builder() {
    return new Builder().set(Field.FROM, Sender.INSERT_ADDRESS);
  }

  public Optional<String> contentLocation() {
    return nonEmpty(Field.CONTENT_LOCATION);
  }

  /** Whether the sender may be told of the delivery. */
  public Optional<Boolean> reportAllowed() {
    return first(Field.REPORT_ALLOWED);
  }

  public Optional<MmsTime> expiry() {
    return first(Field.EXPIRY);
  }

  public Optional<MmsTime> deliveryTime() {
    return first(Field.DELIVERY_TIME);
  }

  /** Builds an m-forward-req. */
  public static final class Builder extends AddressedBuilder<Builder, ForwardReq> {
    private Builder() {
      super(MessageType.FORWARD_REQ, ForwardReq::new);
    }

    public Builder contentLocation(String contentLocation) {
      return set(Field.CONTENT_LOCATION, contentLocation);
    }

    public Builder reportAllowed(boolean reportAllowed) {
      return set(Field.REPORT_ALLOWED, reportAllowed);
    }

    public Builder expiry(MmsTime expiry) {
      return set(Field.EXPIRY, expiry);
    }

    public Builder deliveryTime(MmsTime deliveryTime) {
      return set(Field.DELIVERY_TIME, deliveryTime);
    }
  }
}
