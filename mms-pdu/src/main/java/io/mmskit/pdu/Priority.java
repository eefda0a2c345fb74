package io.mmskit.pdu;

/** How urgent the sender finds a message. */
public enum Priority implements Labelled {
  // In the order of their codes.
  LOW,
  NORMAL,
  HIGH
}
