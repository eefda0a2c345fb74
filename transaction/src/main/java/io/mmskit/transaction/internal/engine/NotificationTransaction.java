package io.mmskit.transaction.internal.engine;

import io.mmskit.core.Bytes;
import io.mmskit.pdu.NotificationInd;
import io.mmskit.transaction.MessageState;
import io.mmskit.transaction.Receipt;
import io.mmskit.transaction.Receipt.Outcome;
import io.mmskit.transaction.StoredMessage;
import io.mmskit.transaction.store.StoreException;
import io.mmskit.transaction.store.StoreTransaction.Memo;
import java.time.Instant;
import java.util.Optional;

/**
 * Takes in an M-Notification.ind: stores a new message with the work that it calls for, or knows a
 * repeat and answers as before. All of it is one commit, so it needs no place in the queue.
 */
final class NotificationTransaction {
  private final Ledger ledger;
  private final Profile profile;

  NotificationTransaction(Ledger ledger, Profile profile) {
    this.ledger = ledger;
    this.profile = profile;
  }

  Receipt run(NotificationInd notification, Bytes bytes) throws StoreException {
    Announcement announcement = new Announcement(notification);
    String key = announcement.key(profile.name);
    Optional<Memo> known = ledger.recall(key);
    if (known.isPresent()) {
      return repeat(announcement, bytes, known.get());
    }
    Instant expiry = announcement.expiry(ledger.now);
    Incoming incoming = new Incoming(ledger, profile);
    Incoming.Decision decision = incoming.decide(announcement, expiry, Notes.NONE);
    boolean blocked = decision.state() == MessageState.REJECTED;
    StoredMessage message =
        StoredMessage.builder(
                StoredMessage.Kind.MMS,
                StoredMessage.Direction.IN,
                decision.state(),
                profile.name,
                ledger.now)
            .reason(decision.reason().isEmpty() ? null : decision.reason())
            .read(blocked)
            .expiry(expiry)
            .from(notification.from().orElse(null))
            .subject(notification.subject().orElse(null))
            .size(notification.messageSize().orElse(0L))
            .transactionId(notification.transactionId().orElse(null))
            .envelope(Envelope.of(Envelope.MMS, bytes))
            .notes(decision.withAnswer().toString())
            .build();
    StoredMessage stored =
        blocked ? ledger.add(message) : new Conversations(ledger).add(message, profile);
    ledger.remember(key, stored.id(), "", keepUntil(ledger, expiry));
    incoming.schedule(stored);
    new Answers(ledger, profile).owe(stored.id(), announcement, decision.withAnswer());
    return new Receipt(Outcome.STORED, stored, "");
  }

  /** Leaves the last answer with the location, so that a repeat does not bring the message back. */
  static void rememberDeleted(Ledger ledger, StoredMessage message) throws StoreException {
    if (!Announcement.isBehind(message)) {
      return;
    }
    Notes notes = Notes.of(message);
    if (Answer.in(notes).orElse(Answer.DEFERRED) == Answer.DEFERRED) {
      notes = Answer.REJECTED.notedIn(notes);
    }
    String key = Announcement.of(message).key(message.profile());
    Optional<Memo> memo = ledger.recall(key).filter(known -> known.messageId() == message.id());
    if (memo.isPresent()) {
      ledger.remember(key, message.id(), notes.toString(), memo.get().keepUntil());
    }
  }

  /** A week past the expiry, for an MMSC whose clock or patience differs from what it said. */
  static Instant keepUntil(Ledger ledger, Instant expiry) {
    return Backoff.latest(expiry, ledger.now).plus(Announcement.USUAL_LIFE);
  }

  /** The MMSC still offers the message: its latest transaction id and expiry are what count. */
  private StoredMessage refresh(StoredMessage message, Announcement announcement, Bytes bytes)
      throws StoreException {
    Instant expiry = Backoff.latest(Incoming.expiry(message), announcement.expiry(ledger.now));
    StoredMessage fresh =
        ledger.save(
            message.toBuilder()
                .transactionId(announcement.pdu().transactionId().orElse(null))
                .envelope(Envelope.of(Envelope.MMS, bytes))
                .expiry(expiry)
                .build());
    Notes notes = Notes.of(fresh);
    boolean givenUp =
        fresh.state() == MessageState.EXPIRED
            || (fresh.state() == MessageState.FAILED
                && !Answer.in(notes).equals(Optional.of(Answer.UNRECOGNISED)));
    Incoming incoming = new Incoming(ledger, profile);
    MessageState now = incoming.decide(announcement, expiry, notes).state();
    if (!givenUp || now == MessageState.EXPIRED || now == MessageState.FAILED) {
      return fresh;
    }
    notes = new Answers(ledger, profile).withdraw(fresh.id(), notes);
    return incoming.enter(notes.on(fresh), incoming.decide(announcement, expiry, notes));
  }

  private Receipt repeat(Announcement announcement, Bytes bytes, Memo memo) throws StoreException {
    Optional<StoredMessage> message = ledger.find(memo.messageId());
    if (message.filter(Actions::awaitsDownload).isPresent()) {
      message = Optional.of(refresh(message.get(), announcement, bytes));
    }
    Notes notes = message.map(Notes::of).orElse(Notes.parse(memo.note()));
    Instant keepUntil = keepUntil(ledger, announcement.expiry(ledger.now));
    if (keepUntil.isAfter(memo.keepUntil())) {
      ledger.remember(announcement.key(profile.name), memo.messageId(), memo.note(), keepUntil);
    }
    new Answers(ledger, profile).repeat(memo.messageId(), announcement, notes);
    return new Receipt(
        Outcome.REPEAT, message.orElse(null), message.isPresent() ? "" : "it has been deleted");
  }
}
