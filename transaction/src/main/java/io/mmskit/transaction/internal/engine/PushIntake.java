package io.mmskit.transaction.internal.engine;

import io.mmskit.core.Bytes;
import io.mmskit.core.DecodeException;
import io.mmskit.core.DecodeOptions;
import io.mmskit.pdu.DeliveryInd;
import io.mmskit.pdu.GenericPdu;
import io.mmskit.pdu.MmsVersion;
import io.mmskit.pdu.NotificationInd;
import io.mmskit.pdu.PduParser;
import io.mmskit.pdu.ReadOrigInd;
import io.mmskit.pdu.UnknownPdu;
import io.mmskit.transaction.MessageState;
import io.mmskit.transaction.Receipt;
import io.mmskit.transaction.StoredMessage;
import io.mmskit.transaction.store.StoreException;
import io.mmskit.wap.MmsPush;
import io.mmskit.wap.PushParser;
import io.mmskit.wap.ServiceIndication;
import io.mmskit.wap.ServiceLoading;
import io.mmskit.wap.WapPush;
import java.util.Optional;

/** Takes in one WAP push, or the MMS PDU of one. */
final class PushIntake {
  private final Ledger ledger;
  private final Profile profile;
  private final DecodeOptions options;
  private final Arrival arrival;

  PushIntake(Ledger ledger, Profile profile, DecodeOptions options, Arrival arrival) {
    this.ledger = ledger;
    this.profile = profile;
    this.options = options;
    this.arrival = arrival;
  }

  Receipt takePush(Bytes bytes) throws StoreException {
    try {
      return take(PushParser.parse(bytes, options));
    } catch (DecodeException e) {
      return arrival.quarantine(StoredMessage.Kind.PUSH, "not a WAP push: " + e.getMessage());
    }
  }

  Receipt take(WapPush push) throws StoreException {
    if (push instanceof MmsPush mms) {
      return take(mms.pdu(), mms.body());
    }
    if (DownloadPolicy.isBlocked(arrival.sender(), profile)) {
      return new Receipt(Receipt.Outcome.NOT_STORED, null, "the sender is blocked");
    }
    String text = null;
    if (push instanceof ServiceIndication indication) {
      text = (indication.text() + " " + indication.href().orElse("")).trim();
    } else if (push instanceof ServiceLoading loading) {
      text = loading.href();
    }
    return arrival.keepOnce(
        arrival
            .message(StoredMessage.Kind.PUSH, MessageState.RECEIVED)
            .subject(push.contentType().mediaType())
            .text(text));
  }

  Receipt takeMms(Bytes bytes) throws StoreException {
    try {
      return take(PduParser.parse(bytes, options), bytes);
    } catch (DecodeException e) {
      return arrival.quarantine(StoredMessage.Kind.PUSH, "not an MMS PDU: " + e.getMessage());
    }
  }

  private Receipt take(GenericPdu pdu, Bytes bytes) throws StoreException {
    if (pdu instanceof NotificationInd notification) {
      return notification.contentLocation().orElse("").trim().isEmpty()
          ? unrecognised(pdu, "the notification names no location")
          : new NotificationTransaction(ledger, profile).run(notification, bytes);
    }
    if (pdu instanceof DeliveryInd report && report.messageId().isPresent()) {
      return new Reports(ledger, profile).take(report);
    }
    if (pdu instanceof ReadOrigInd report && report.messageId().isPresent()) {
      return new Reports(ledger, profile).take(report);
    }
    if (pdu instanceof UnknownPdu) {
      return unrecognised(pdu, "the PDU's type or version is unknown");
    }
    return arrival.quarantine(
        StoredMessage.Kind.PUSH,
        "an " + pdu.type().label() + " is neither a notification nor a report on a message");
  }

  private Receipt unrecognised(GenericPdu pdu, String reason) throws StoreException {
    Receipt receipt = arrival.quarantine(StoredMessage.Kind.PUSH, reason);
    Optional<String> transactionId = pdu.transactionId();
    if (transactionId.isPresent()) {
      // As 1.0, which every MMSC reads.
      GenericPdu answer = Answer.UNRECOGNISED.pdu(transactionId.get(), MmsVersion.V1_0);
      long id = receipt.message().map(StoredMessage::id).orElse(0L);
      Bytes payload = Answer.UNRECOGNISED.task(answer).toPayload();
      ledger.queue.add(TaskKind.ANSWER, profile.name, id, ledger.now, payload);
    }
    return receipt;
  }
}
