package io.mmskit.transaction.internal.engine;

import io.mmskit.core.DecodeException;
import io.mmskit.core.DecodeOptions;
import io.mmskit.sms.GatewayEmail;
import io.mmskit.sms.SmsHandling;
import io.mmskit.sms.SmsMessage;
import io.mmskit.transaction.MessageState;
import io.mmskit.transaction.Receipt;
import io.mmskit.transaction.Receipt.Outcome;
import io.mmskit.transaction.SmsNotice;
import io.mmskit.transaction.StoredMessage;
import io.mmskit.transaction.store.StoreException;
import io.mmskit.transaction.store.StoreTransaction.Memo;
import io.mmskit.transaction.store.Task;
import io.mmskit.wap.PushParser;
import java.time.OffsetDateTime;
import java.util.Optional;

/** Sends a joined SMS where it belongs: to WAP push, to listeners, to the inbox, or nowhere. */
final class SmsRouter {
  private final Ledger ledger;
  private final Profile profile;
  private final DecodeOptions options;

  SmsRouter(Ledger ledger, Profile profile, DecodeOptions options) {
    this.ledger = ledger;
    this.profile = profile;
    this.options = options;
  }

  /** The message is incomplete if the wait for its other segments has ended. */
  Receipt route(SmsMessage sms) throws StoreException {
    Arrival arrival = new Arrival(ledger, profile, Envelope.ofSegments(sms.segments()), sms.from());
    SmsHandling handling = sms.handling();
    if (handling == SmsHandling.WAP_PUSH) {
      try {
        return new PushIntake(ledger, profile, options, arrival)
            .take(PushParser.parse(sms, options));
      } catch (DecodeException e) {
        return arrival.quarantine(StoredMessage.Kind.PUSH, "not a WAP push: " + e.getMessage());
      }
    }
    if (sms.to().isPresent()) {
      return arrival.quarantine(StoredMessage.Kind.SMS, "an SMS-SUBMIT is not a received message");
    }
    if (DownloadPolicy.isBlocked(sms.from(), profile)
        || DownloadPolicy.isBlocked(sms.email().map(GatewayEmail::from), profile)) {
      return notStored("the sender is blocked");
    }
    if (!sms.messagesWaiting().isEmpty()) {
      announce(SmsNotice.Type.MESSAGES_WAITING, sms);
    }
    return switch (handling) {
      case TYPE_0 -> notStored("a type 0 message is not shown");
      case WAITING_DISCARD -> notStored("it only says whether messages are waiting");
      case CLASS_0 -> {
        announce(SmsNotice.Type.FLASH, sms);
        yield notStored("a class 0 message is only shown");
      }
      case PORT -> {
        announce(SmsNotice.Type.PORT, sms);
        int port = sms.ports().get().destination();
        yield arrival.keepOnce(describe(arrival, sms).subject("for port " + port));
      }
      case DEVICE_DATA -> arrival.keepOnce(describe(arrival, sms).subject("for the SIM or device"));
      default -> {
        StoredMessage stored = toInbox(describe(arrival, sms).build(), sms);
        new Conversations(ledger).trim(stored, profile);
        yield new Receipt(Outcome.STORED, stored, "");
      }
    };
  }

  private StoredMessage toInbox(StoredMessage message, SmsMessage sms) throws StoreException {
    if (!sms.replaceType().isPresent()) {
      return new Conversations(ledger).add(message, profile);
    }
    String sender = sms.from().map(profile.addresses()::canonical).orElse("");
    String key = Keys.of("replace", profile.name, sender, "" + sms.replaceType().getAsInt());
    Optional<StoredMessage> earlier =
        ledger.find(ledger.recall(key).map(Memo::messageId).orElse(0L));
    StoredMessage stored = new Conversations(ledger).add(message, profile);
    if (earlier.isPresent()) {
      Deletion.delete(ledger, earlier.get(), "replaced by message " + stored.id());
    }
    ledger.remember(key, stored.id(), "", Task.NEVER);
    return stored;
  }

  private static StoredMessage.Builder describe(Arrival arrival, SmsMessage sms) {
    StoredMessage.Builder message =
        arrival
            .message(StoredMessage.Kind.SMS, MessageState.RECEIVED)
            .date(sms.timestamp().map(OffsetDateTime::toInstant).orElse(null))
            .text(sms.text().orElse(null));
    if (!sms.isComplete()) {
      message.reason("incomplete: segments " + sms.missing() + " never came");
    }
    sms.email()
        .ifPresent(
            email ->
                message
                    .from(email.from())
                    .subject(email.subject().orElse(null))
                    .text(email.body()));
    return message;
  }

  private void announce(SmsNotice.Type type, SmsMessage sms) {
    ledger.notices.add(new SmsNotice(type, profile.name, sms));
  }

  static Receipt notStored(String why) {
    return new Receipt(Outcome.NOT_STORED, null, why);
  }
}
