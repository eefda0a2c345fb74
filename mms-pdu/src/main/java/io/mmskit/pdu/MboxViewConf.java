package io.mmskit.pdu;

import java.util.List;
import java.util.Optional;

/** M-mbox-view-conf: lists the MMBox. The data of each part is an encoded {@link MboxDescr}. */
public final class MboxViewConf extends ResponsePdu {
  MboxViewConf(PduContent content) {
    super(MessageType.MBOX_VIEW_CONF, content);
  }

  public static Builder builder() {
    return new Builder();
  }

  public Optional<Long> messageCount() {
    return first(Field.MESSAGE_COUNT);
  }

  public List<MboxAmount> mboxTotals() {
    return headers().all(Field.MBOX_TOTALS);
  }

  public List<MboxAmount> mboxQuotas() {
    return headers().all(Field.MBOX_QUOTAS);
  }

  /** Builds an m-mbox-view-conf. */
  public static final class Builder extends ResponseBuilder<Builder, MboxViewConf> {
    private Builder() {
      super(MessageType.MBOX_VIEW_CONF, MboxViewConf::new);
    }

    public Builder messageCount(long messageCount) {
      return set(Field.MESSAGE_COUNT, messageCount);
    }

    /** Adds one more. */
    public Builder mboxTotals(MboxAmount mboxTotals) {
      return add(Field.MBOX_TOTALS, mboxTotals);
    }

    /** Adds one more. */
    public Builder mboxQuotas(MboxAmount mboxQuotas) {
      return add(Field.MBOX_QUOTAS, mboxQuotas);
    }
  }
}
