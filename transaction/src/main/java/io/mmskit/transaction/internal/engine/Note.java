package io.mmskit.transaction.internal.engine;

/** What {@link Notes} can hold. The names are part of the store's format. */
enum Note {
  /** The last {@link Answer} owed to the MMSC. */
  ANSWER,
  /** The transaction id that an M-Acknowledge.ind carries. */
  ACKNOWLEDGE_ID,
  /** The MMSC may have heard "Deferred". */
  DEFERRAL_SENT,
  /** The user asked for the download, so policy no longer applies. */
  WANTED,
  /** The user asked for one try past the expiry. */
  FORCED,
  /** How far the user trusts the location. */
  APPROVAL,
  /** The approval that a held message waits for. */
  NEEDS,
  CANCELLED,
  READ_REPORT_REQUESTED,
  READ_REPORT_QUEUED,
  /** How many of an SMS's segments the network has taken. */
  SEGMENTS_SENT,
  /** The indexes of an SMS's segments that were reported as delivered. */
  SEGMENTS_DELIVERED,
  /** The next segment has been submitted before. */
  RESUBMIT,
  /** Of an answer: its bytes in hex. */
  PDU,
  /** Of an answer: where the message was announced to be. */
  LOCATION
}
