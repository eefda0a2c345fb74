package io.mmskit.transaction;

import java.util.Locale;

/** Where a message stands. {@link StoredMessage#reason} says why. */
public enum MessageState {
  /** Incoming: announced and stored; the download is due. */
  NOTIFIED,
  /** Incoming: waits until the user asks for the download. */
  DEFERRED,
  /** Waits for the user's approval: of an untrusted location, or of an SMS that a guard stopped. */
  HELD,
  DOWNLOADING,
  /** The last try failed and another is planned. An outgoing message was surely not accepted. */
  RETRYING,
  /** Incoming MMS: the body is safely stored. */
  DOWNLOADED,
  /** An incoming SMS, push or broadcast, which needs no download. */
  RECEIVED,
  /** Incoming bytes that could not be decoded, kept as they came. */
  QUARANTINED,
  EXPIRED,
  /** Incoming: the user refused it. */
  REJECTED,
  /** Outgoing: stored; the upload is due. */
  QUEUED,
  SENDING,
  /** Outgoing: accepted by the network. Reports may follow. */
  SENT,
  /** Outgoing: uploaded but not answered, so it may have arrived. Sent again only on request. */
  UNCONFIRMED,
  FAILED;

  /** Whether the client will move the message on by itself. */
  public boolean isPending() {
    return switch (this) {
      case NOTIFIED, DOWNLOADING, RETRYING, QUEUED, SENDING -> true;
      default -> false;
    };
  }

  /** The name in lower case, as the command prints it. */
  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
