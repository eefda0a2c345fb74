package io.mmskit.transaction;

import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** What became of one received PDU. Whatever had to be kept is on disk by now. */
public final class Receipt {
  /** The ways that a PDU can go. */
  public enum Outcome {
    /** It is a new message. */
    STORED,
    /** It is a segment, kept until the others come. */
    PARTIAL,
    /** It has been received before. */
    REPEAT,
    /** It is a delivery, read or status report. One that came early is kept for its message. */
    REPORT,
    /** It could not be decoded, and is kept as it came. */
    QUARANTINED,
    /** It is not for keeping: class 0, type 0, an indication, or blocked or filtered out. */
    NOT_STORED
  }

  private final Outcome outcome;
  private final @Nullable StoredMessage message;
  private final String detail;

  /** The client makes these; an application needs this only in its own tests. */
  public Receipt(Outcome outcome, @Nullable StoredMessage message, String detail) {
    this.outcome = outcome;
    this.message = message;
    this.detail = detail;
  }

  public Outcome outcome() {
    return outcome;
  }

  /** The message that it became, repeats or reports on, as it stood then. */
  public Optional<StoredMessage> message() {
    return Optional.ofNullable(message);
  }

  /** A few words for a person; may be empty. */
  public String detail() {
    return detail;
  }

  @Override
  public String toString() {
    return outcome + (message == null ? "" : " " + message);
  }
}
