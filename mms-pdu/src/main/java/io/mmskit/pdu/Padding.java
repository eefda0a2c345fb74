package io.mmskit.pdu;

import io.mmskit.core.Bytes;

/** What follows a PDU by accident: line ends from a web server, or the rest of a buffer. */
final class Padding {
  private Padding() {}

  /** Where the padding at the end of these octets begins. */
  static int start(Bytes octets) {
    int start = octets.size();
    while (start > 0 && isPadding(octets.get(start - 1))) {
      start--;
    }
    return start;
  }

  private static boolean isPadding(int octet) {
    return octet == 0 || octet == '\r' || octet == '\n' || octet == ' ' || octet == 0xFF;
  }
}
