package io.mmskit.transaction.internal.engine;

import io.mmskit.core.Bytes;
import io.mmskit.transaction.MessageState;
import io.mmskit.transaction.StoredMessage;
import io.mmskit.transaction.internal.http.LocationRule;
import io.mmskit.transaction.internal.http.LocationRule.Approval;
import io.mmskit.transaction.store.StoreException;
import io.mmskit.transaction.store.Task;
import java.time.Instant;
import java.util.Optional;

/**
 * The states of an MMS before it is downloaded: which one applies, and what each brings with it.
 */
final class Incoming {
  private final Ledger ledger;
  private final Profile profile;

  /** A state to enter, and the message's notes for it. */
  record Decision(MessageState state, String reason, Notes notes) {
    /** The notes, with the answer that the state calls for. */
    Notes withAnswer() {
      return switch (state) {
        case DEFERRED, HELD -> Answer.DEFERRED.notedIn(notes);
        case EXPIRED -> Answer.EXPIRED.notedIn(notes);
        case REJECTED -> Answer.REJECTED.notedIn(notes);
        default -> notes;
      };
    }
  }

  Incoming(Ledger ledger, Profile profile) {
    this.ledger = ledger;
    this.profile = profile;
  }

  static Approval approval(Notes notes) {
    return notes.get(Note.APPROVAL).map(Approval::valueOf).orElse(Approval.NONE);
  }

  static Decision hold(Notes notes, String reason, Approval needs) {
    return new Decision(MessageState.HELD, reason, notes.with(Note.NEEDS, needs.name()));
  }

  /** {@code NOTIFIED} if the download may go ahead now. It is asked again before every try. */
  Decision decide(Announcement announcement, Instant expiry, Notes notes) {
    if (!notes.has(Note.WANTED) && DownloadPolicy.isBlocked(announcement.pdu().from(), profile)) {
      return new Decision(MessageState.REJECTED, "the sender is blocked", notes);
    }
    LocationRule.Verdict verdict = judge(announcement, notes);
    if (verdict instanceof LocationRule.Never never) {
      return new Decision(MessageState.FAILED, never.reason(), notes);
    }
    if (!ledger.now.isBefore(expiry) && !notes.has(Note.FORCED)) {
      return new Decision(MessageState.EXPIRED, "it expired before it was downloaded", notes);
    }
    if (verdict instanceof LocationRule.Hold hold) {
      return hold(notes, hold.reason(), hold.needs());
    }
    Optional<String> reason =
        notes.has(Note.WANTED)
            ? Optional.empty()
            : DownloadPolicy.reasonToDefer(announcement.pdu(), profile);
    return new Decision(
        reason.isPresent() ? MessageState.DEFERRED : MessageState.NOTIFIED,
        reason.orElse(""),
        notes);
  }

  LocationRule.Verdict judge(Announcement announcement, Notes notes) {
    return profile.locations().judge(announcement.location(profile.settings()), approval(notes));
  }

  /** Moves a stored message, and replaces its queued work with that of the new state. */
  StoredMessage enter(StoredMessage message, Decision decision) throws StoreException {
    for (Task task : ledger.queue.of(message.id(), TaskKind.RETRIEVE, TaskKind.EXPIRE)) {
      RetrieveTransaction.discardLeftovers(ledger, profile.name, task);
      ledger.queue.remove(task);
    }
    Optional<Answer> answer = Answer.in(decision.withAnswer());
    boolean newAnswer = !answer.equals(Answer.in(Notes.of(message)));
    Notes notes = decision.withAnswer();
    if (newAnswer && answer.isPresent()) {
      Answers answers = new Answers(ledger, profile);
      answers.withdraw(message.id(), Notes.of(message));
      answers.owe(message.id(), Announcement.of(message), notes);
    }
    StoredMessage moved = ledger.move(notes.on(message), decision.state(), decision.reason());
    schedule(moved);
    return moved;
  }

  /** Queues what moves a message on from its state. */
  void schedule(StoredMessage message) throws StoreException {
    switch (message.state()) {
      case NOTIFIED ->
          ledger.queue.add(TaskKind.RETRIEVE, profile.name, message.id(), ledger.now, Bytes.EMPTY);
      case DEFERRED, HELD ->
          ledger.queue.add(
              TaskKind.EXPIRE, profile.name, message.id(), expiry(message), Bytes.EMPTY);
      default -> {}
    }
  }

  /** Looks again at a message that waits, as the time, the settings or the network have changed. */
  void reconsider(StoredMessage message, Task timer) throws StoreException {
    Decision decision = decide(Announcement.of(message), expiry(message), Notes.of(message));
    boolean waitsForUser =
        message.state() == MessageState.DEFERRED
            && !message.reason().equals(Optional.of(DownloadPolicy.SUSPENDED));
    if (decision.state() == MessageState.EXPIRED) {
      expire(message);
    } else if (decision.state() == MessageState.NOTIFIED && !waitsForUser) {
      enter(message, decision);
    } else {
      Instant expiry = expiry(message);
      ledger.queue.reschedule(timer, expiry.isAfter(ledger.now) ? expiry : Task.NEVER, 0);
    }
  }

  StoredMessage expire(StoredMessage message) throws StoreException {
    String last = message.reason().map(reason -> " (" + reason + ")").orElse("");
    String reason = "it expired before it was downloaded" + last;
    return enter(message, new Decision(MessageState.EXPIRED, reason, Notes.of(message)));
  }

  /** The user asks for the download, which also approves what a held message waits for. */
  StoredMessage request(StoredMessage message, boolean pastExpiry) throws StoreException {
    Notes notes =
        new Answers(ledger, profile).withdraw(message.id(), Notes.of(message)).with(Note.WANTED);
    if (message.state() == MessageState.HELD || (pastExpiry && notes.has(Note.NEEDS))) {
      notes = notes.with(Note.APPROVAL, notes.get(Note.NEEDS).orElse(Approval.HOST.name()));
    }
    if (pastExpiry) {
      notes = notes.with(Note.FORCED);
    }
    Decision decision = decide(Announcement.of(message), expiry(message), notes);
    if (decision.state() == MessageState.NOTIFIED) {
      decision = new Decision(MessageState.NOTIFIED, "the user asked for it", notes);
    }
    return enter(notes.on(message), decision);
  }

  static Instant expiry(StoredMessage message) {
    return message.expiry().orElse(Task.NEVER);
  }
}
