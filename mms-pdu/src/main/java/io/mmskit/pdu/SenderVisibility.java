package io.mmskit.pdu;

/** Whether recipients get to see the sender's address. */
public enum SenderVisibility implements Labelled {
  // In the order of their codes.
  HIDE,
  SHOW
}
