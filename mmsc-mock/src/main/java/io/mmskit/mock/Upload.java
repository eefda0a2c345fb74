package io.mmskit.mock;

import io.mmskit.core.Bytes;
import io.mmskit.pdu.AddressedPdu;
import io.mmskit.pdu.Field;
import io.mmskit.pdu.Part;
import java.util.List;

/** What tells a second upload of a message from the upload of another. */
record Upload(String transactionId, Substance substance) {
  /** All that stays the same when a client composes the message anew. */
  record Substance(
      String sender, List<String> recipients, String subject, String forwarded, List<Bytes> data) {}

  static Upload of(AddressedPdu request, String sender) {
    return new Upload(
        request.transactionId().orElse(""),
        new Substance(
            sender,
            Addresses.recipients(request),
            request.headers().first(Field.SUBJECT).orElse(""),
            request.headers().first(Field.CONTENT_LOCATION).orElse(""),
            request.parts().stream().map(Part::data).toList()));
  }

  String transaction() {
    return substance.sender + " " + transactionId;
  }
}
