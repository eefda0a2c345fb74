package io.mmskit.sms;

/** A PDU that was not sent, or may not have been. */
public final class SmsSubmitException extends Exception {
  /** What is known of the PDU, and so what to do next. */
  public enum Kind {
    /** Not sent, for want of a link or a network: wait for service. */
    NO_SERVICE,
    /** Surely not sent, and worth another try later. */
    TEMPORARY,
    /** Refused for good. */
    REFUSED,
    /** Handed over without an answer: it may have been sent. */
    UNKNOWN,
    /** Refused under TP-RD because the SMS centre has it already: an earlier try was sent. */
    DUPLICATE
  }

  private final Kind kind;

  public SmsSubmitException(Kind kind, String message) {
    super(message);
    this.kind = kind;
  }

  public Kind kind() {
    return kind;
  }
}
