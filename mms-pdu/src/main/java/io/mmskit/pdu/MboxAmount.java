package io.mmskit.pdu;

/** How much an MMBox holds, or may hold. */
public record MboxAmount(long count, Unit unit) {
  /** In the order of their codes. */
  public enum Unit implements Labelled {
    MESSAGES,
    BYTES
  }

  @Override
  public String toString() {
    return count + " " + unit.label();
  }
}
