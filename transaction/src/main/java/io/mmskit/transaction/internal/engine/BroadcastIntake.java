package io.mmskit.transaction.internal.engine;

import io.mmskit.core.Bytes;
import io.mmskit.core.DecodeException;
import io.mmskit.core.DecodeOptions;
import io.mmskit.sms.broadcast.AlertType;
import io.mmskit.sms.broadcast.BroadcastPage;
import io.mmskit.sms.broadcast.CellBroadcast;
import io.mmskit.transaction.MessageState;
import io.mmskit.transaction.Receipt;
import io.mmskit.transaction.Receipt.Outcome;
import io.mmskit.transaction.StoredMessage;
import io.mmskit.transaction.store.StoreException;
import io.mmskit.transaction.store.StoreTransaction.Memo;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;

/** Stores a cell broadcast from its first page on, since half a warning beats none. */
final class BroadcastIntake {
  static final String FORM = "BROADCAST";

  private static final Duration MEMORY = Duration.ofDays(1);

  private final Ledger ledger;
  private final Profile profile;

  BroadcastIntake(Ledger ledger, Profile profile) {
    this.ledger = ledger;
    this.profile = profile;
  }

  Receipt take(Bytes bytes, DecodeOptions options) throws StoreException {
    Arrival arrival = Arrival.of(ledger, profile, FORM, bytes);
    try {
      return take(BroadcastPage.parse(bytes, options), arrival);
    } catch (DecodeException e) {
      return arrival.quarantine(StoredMessage.Kind.BROADCAST, "not a broadcast: " + e.getMessage());
    }
  }

  private Receipt take(BroadcastPage page, Arrival arrival) throws StoreException, DecodeException {
    if (!profile.channels().isEnabled(page.messageId())) {
      return SmsRouter.notStored("channel " + page.messageId() + " is off in broadcastChannels");
    }
    String messageKey = Keys.of("broadcast", profile.name, page.key());
    Optional<Memo> begun = ledger.recall(messageKey);
    String content = CellBroadcast.join(Collections.singletonList(page)).fingerprint();
    String pageKey = Keys.of("page", profile.name, content, Integer.toString(page.index()));
    Optional<Memo> seen = ledger.recall(pageKey);
    if (seen.isPresent()) {
      return new Receipt(Outcome.REPEAT, ledger.find(seen.get().messageId()).orElse(null), "");
    }
    Optional<StoredMessage> earlier = ledger.find(begun.map(Memo::messageId).orElse(0L));
    List<BroadcastPage> pages = earlier.isPresent() ? pages(earlier.get()) : new ArrayList<>();
    StoredMessage stored;
    if (earlier.isPresent() && pages.stream().noneMatch(had -> had.index() == page.index())) {
      pages.add(page);
      StoredMessage grown = describe(earlier.get().toBuilder(), pages);
      stored = ledger.move(grown, MessageState.RECEIVED, grown.reason().orElse(""));
    } else {
      StoredMessage.Builder message =
          arrival.message(StoredMessage.Kind.BROADCAST, MessageState.RECEIVED);
      stored = ledger.add(describe(message, Collections.singletonList(page)));
    }
    ledger.remember(messageKey, stored.id(), "", ledger.now.plus(MEMORY));
    ledger.remember(pageKey, stored.id(), "", ledger.now.plus(MEMORY));
    return new Receipt(Outcome.STORED, stored, "");
  }

  private static List<BroadcastPage> pages(StoredMessage message) throws DecodeException {
    List<BroadcastPage> pages = new ArrayList<>();
    for (Envelope.Pdu pdu : Envelope.open(message.envelope())) {
      pages.add(BroadcastPage.parse(pdu.bytes(), DecodeOptions.DEFAULT));
    }
    return pages;
  }

  private static StoredMessage describe(StoredMessage.Builder message, List<BroadcastPage> pages) {
    CellBroadcast broadcast = CellBroadcast.join(pages);
    List<Envelope.Pdu> pdus = new ArrayList<>();
    broadcast.pages().forEach(page -> pdus.add(new Envelope.Pdu(FORM, page.pdu())));
    return message
        .subject(
            broadcast
                .alertType()
                .map(AlertType::toString)
                .orElse("channel " + broadcast.messageId()))
        .text(broadcast.text().orElse(null))
        .reason(broadcast.isComplete() ? null : "incomplete: it lacks pages " + broadcast.missing())
        .size(pdus.stream().mapToInt(pdu -> pdu.bytes().size()).sum())
        .envelope(Envelope.of(pdus))
        .build();
  }
}
