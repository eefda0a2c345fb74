package io.mmskit.transaction;

import java.time.Instant;
import java.util.Locale;

/**
 * What the network said about one recipient of a sent message.
 *
 * @param to the recipient as the message spells it; the report's own spelling if none matches
 */
public record Report(String to, Status status, Instant time) {
  /** A report's verdict. */
  public enum Status {
    /** An MMS was downloaded. */
    RETRIEVED,
    /** An SMS reached the phone, with all its segments. */
    DELIVERED,
    /** The recipient put off the download, or the SMS centre is still trying. */
    DEFERRED,
    EXPIRED,
    REJECTED,
    UNRECOGNISED,
    INDETERMINATE,
    FORWARDED,
    UNREACHABLE,
    /** The SMS centre gave up. */
    FAILED,
    READ,
    DELETED_UNREAD;

    /** Whether this comes from a read report rather than a delivery report. */
    public boolean isAboutReading() {
      return this == READ || this == DELETED_UNREAD;
    }

    /** The name as the command prints it, such as {@code deleted-unread}. */
    @Override
    public String toString() {
      return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }
  }
}
