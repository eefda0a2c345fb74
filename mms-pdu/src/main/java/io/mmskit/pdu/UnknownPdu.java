package io.mmskit.pdu;

import io.mmskit.core.Bytes;

/**
 * A PDU of an unknown type, or of a major version above 1. Its headers are read as far as they
 * follow the rules of MMS 1, so it can be answered by its transaction id and written back.
 */
public final class UnknownPdu extends GenericPdu {
  private final Bytes unread;

  UnknownPdu(PduContent content, Bytes unread) {
    super(MessageType.UNKNOWN, content);
    this.unread = unread;
  }

  /** The first octet of the value of X-Mms-Message-Type. */
  public int typeCode() {
    Object value =
        headers().list().stream()
            .filter(header -> header.code() == Field.MESSAGE_TYPE.code())
            .findFirst()
            .get()
            .value();
    return value instanceof MessageType known ? known.code : ((Bytes) value).get(0);
  }

  /** Whatever follows the headers that could be read, such as a body. */
  public Bytes unread() {
    return unread;
  }
}
