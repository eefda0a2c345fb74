package io.mmskit.transaction.internal.engine;

import io.mmskit.pdu.AddressedPdu;
import io.mmskit.pdu.MultimediaMessagePdu;
import io.mmskit.pdu.Part;
import io.mmskit.transaction.StoredMessage;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;

/** Takes from a PDU what a list of messages shows. */
final class Summary {
  private static final int LONGEST_TEXT = 16_000;

  private Summary() {}

  /** Where the PDU has no sender or subject, those of the notification stay. */
  static StoredMessage.Builder fill(StoredMessage.Builder message, AddressedPdu pdu) {
    message.to(pdu.to()).cc(pdu.cc()).bcc(pdu.bcc());
    pdu.from().ifPresent(message::from);
    pdu.date().filter(Summary::isPlausible).ifPresent(message::date);
    if (pdu instanceof MultimediaMessagePdu whole) {
      whole.subject().ifPresent(message::subject);
    }
    List<String> texts = new ArrayList<>();
    collectTexts(pdu.parts(), texts);
    String text = String.join("\n", texts);
    return message.text(
        texts.isEmpty() ? null : text.substring(0, Math.min(text.length(), LONGEST_TEXT)));
  }

  /** A date from the wire can be far beyond what milliseconds in a long can hold. */
  static boolean isPlausible(Instant date) {
    return date.getEpochSecond() < 1L << 40;
  }

  private static void collectTexts(List<Part> parts, List<String> texts) {
    for (Part part : parts) {
      if (part.contentType().mediaType().equals("text/plain")) {
        part.text().ifPresent(texts::add);
      }
      collectTexts(part.parts(), texts);
    }
  }
}
