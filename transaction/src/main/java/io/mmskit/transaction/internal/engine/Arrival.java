package io.mmskit.transaction.internal.engine;

import io.mmskit.core.Bytes;
import io.mmskit.transaction.MessageState;
import io.mmskit.transaction.Receipt;
import io.mmskit.transaction.Receipt.Outcome;
import io.mmskit.transaction.StoredMessage;
import io.mmskit.transaction.store.StoreException;
import io.mmskit.transaction.store.StoreTransaction.Memo;
import java.util.Optional;

/** Bytes as they arrived, and the ways to keep them outside any conversation. */
record Arrival(Ledger ledger, Profile profile, Bytes envelope, Optional<String> sender) {
  static Arrival of(Ledger ledger, Profile profile, String form, Bytes bytes) {
    return new Arrival(ledger, profile, Envelope.of(form, bytes), Optional.empty());
  }

  StoredMessage.Builder message(StoredMessage.Kind kind, MessageState state) {
    return StoredMessage.builder(kind, StoredMessage.Direction.IN, state, profile.name, ledger.now)
        .from(sender.orElse(null))
        .size(Envelope.open(envelope).stream().mapToInt(pdu -> pdu.bytes().size()).sum())
        .envelope(envelope);
  }

  Receipt quarantine(StoredMessage.Kind kind, String reason) throws StoreException {
    Receipt kept = keepOnce(message(kind, MessageState.QUARANTINED).reason(reason));
    return new Receipt(Outcome.QUARANTINED, kept.message().orElse(null), reason);
  }

  /** Stores the message, unless the very same bytes came within the last week. */
  Receipt keepOnce(StoredMessage.Builder message) throws StoreException {
    String key = Keys.of("arrival", profile.name, Keys.digest(envelope));
    Optional<Memo> earlier = ledger.recall(key);
    if (earlier.isPresent()) {
      return new Receipt(Outcome.REPEAT, ledger.find(earlier.get().messageId()).orElse(null), "");
    }
    StoredMessage stored = ledger.add(message.build());
    ledger.remember(key, stored.id(), "", ledger.now.plus(Announcement.USUAL_LIFE));
    return new Receipt(Outcome.STORED, stored, "");
  }
}
