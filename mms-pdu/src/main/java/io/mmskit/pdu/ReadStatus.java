package io.mmskit.pdu;

/** What a read report says. */
public enum ReadStatus implements Labelled {
  // In the order of their codes.
  READ,
  DELETED_UNREAD
}
