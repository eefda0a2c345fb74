package io.mmskit.pdu;

/** A client's answer to a cancel request. */
public enum CancelStatus implements Labelled {
  // In the order of their codes.
  RECEIVED,
  CORRUPTED
}
