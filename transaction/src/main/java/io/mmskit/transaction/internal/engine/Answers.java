package io.mmskit.transaction.internal.engine;

import io.mmskit.core.Bytes;
import io.mmskit.pdu.MmsVersion;
import io.mmskit.transaction.internal.compose.MessageComposer;
import io.mmskit.transaction.store.StoreException;
import io.mmskit.transaction.store.Task;
import java.util.Optional;

/** Queues the answers that notifications are owed, in the commit that makes them true. */
final class Answers {
  private final Ledger ledger;
  private final Profile profile;

  Answers(Ledger ledger, Profile profile) {
    this.ledger = ledger;
    this.profile = profile;
  }

  /** Queues the answer that the notes name, if any. */
  void owe(long messageId, Announcement announcement, Notes notes) throws StoreException {
    Optional<Bytes> payload = payload(announcement, notes);
    if (!payload.isPresent()) {
      return;
    }
    if (notes.has(Note.DEFERRAL_SENT) || Answer.in(notes).get() == Answer.DEFERRED) {
      // What follows a deferral must not overtake it.
      String line = "answer/" + messageId;
      ledger.queue.addToLine(TaskKind.ANSWER, profile.name, messageId, line, payload.get());
    } else {
      ledger.queue.add(TaskKind.ANSWER, profile.name, messageId, ledger.now, payload.get());
    }
  }

  /** The push came again, so the answer goes again, unless it is still on its way. */
  void repeat(long messageId, Announcement announcement, Notes notes) throws StoreException {
    Optional<Bytes> payload = payload(announcement, notes);
    for (Task pending : ledger.queue.of(messageId, TaskKind.ANSWER)) {
      if (payload.equals(Optional.of(pending.payload()))) {
        ledger.queue.hasten(pending);
        return;
      }
    }
    owe(messageId, announcement, notes);
  }

  /**
   * Takes back the answers that have not gone out, and returns the notes as they are then. A
   * deferral that the MMSC may have heard stands, since the next answer depends on it.
   */
  Notes withdraw(long messageId, Notes notes) throws StoreException {
    if (!notes.has(Note.ANSWER)) {
      return notes;
    }
    boolean deferralSent = notes.has(Note.DEFERRAL_SENT);
    for (Task pending : ledger.queue.of(messageId, TaskKind.ANSWER)) {
      if (deferralSent && Answer.of(pending) == Answer.DEFERRED) {
        ledger.queue.hasten(pending);
      } else {
        ledger.queue.remove(pending);
      }
    }
    return deferralSent ? Answer.DEFERRED.notedIn(notes) : notes.without(Note.ANSWER);
  }

  private Optional<Bytes> payload(Announcement announcement, Notes notes) {
    Optional<Answer> answer = Answer.in(notes);
    String transactionId = notes.get(Note.ACKNOWLEDGE_ID).orElse(announcement.transactionId());
    if (!answer.isPresent() || transactionId.isEmpty()) {
      return Optional.empty();
    }
    MmsVersion version = MessageComposer.version(profile.settings());
    Notes task =
        answer
            .get()
            .task(answer.get().pdu(transactionId, version))
            .with(Note.LOCATION, announcement.location(profile.settings()))
            .with(Note.APPROVAL, Incoming.approval(notes).name());
    return Optional.of(task.toPayload());
  }
}
