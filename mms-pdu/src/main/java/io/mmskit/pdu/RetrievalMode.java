package io.mmskit.pdu;

/** How the relay advises fetching a message. */
public enum RetrievalMode implements Labelled {
  // In the order of their codes.
  MANUAL
}
