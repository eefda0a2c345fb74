package io.mmskit.transaction.internal.engine;

import io.mmskit.core.Bytes;
import io.mmskit.pdu.MessageClass;
import io.mmskit.pdu.MultimediaMessagePdu;
import io.mmskit.pdu.RetrieveConf;
import io.mmskit.transaction.MessageState;
import io.mmskit.transaction.StoredMessage;
import io.mmskit.transaction.TransferException;
import io.mmskit.transaction.internal.http.Destination;
import io.mmskit.transaction.internal.http.Download;
import io.mmskit.transaction.internal.http.LocalAddresses;
import io.mmskit.transaction.internal.http.LocationRule;
import io.mmskit.transaction.store.StoreException;
import io.mmskit.transaction.store.StoreTransaction.Memo;
import io.mmskit.transaction.store.Task;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Downloads an announced message: the body goes to disk, then one commit owes the MMSC its answer.
 */
final class RetrieveTransaction extends Transaction {
  private @Nullable Destination source;

  RetrieveTransaction(Engine engine, Profile profile, Task task) {
    super(engine, profile, task);
  }

  /** A try that never finished may have written a body, which is named after its lease. */
  static void discardLeftovers(Ledger ledger, String profile, Task task) throws StoreException {
    if (task.lease() != 0 && TaskKind.of(task) == TaskKind.RETRIEVE) {
      ledger.discardBody(profile, bodyName(task));
    }
  }

  @Override
  boolean begin(Ledger ledger, Task found) throws StoreException {
    discardLeftovers(ledger, profile.name, found);
    StoredMessage message = ledger.message(task.messageId());
    Announcement announcement = Announcement.of(message);
    Incoming incoming = new Incoming(ledger, profile);
    Notes notes = Notes.of(message);
    Incoming.Decision decision = incoming.decide(announcement, Incoming.expiry(message), notes);
    if (decision.state() == MessageState.NOTIFIED
        && incoming.judge(announcement, notes) instanceof LocationRule.Fetch fetch) {
      source = fetch.destination();
      ledger.move(message, MessageState.DOWNLOADING, "");
      return true;
    }
    ledger.queue.remove(task);
    if (decision.state() == MessageState.EXPIRED) {
      incoming.expire(message);
    } else {
      incoming.enter(message, decision);
    }
    return false;
  }

  @Override
  void run() throws StoreException {
    reportProgress();
    Bytes body;
    try {
      body = request(link -> link.download(Objects.requireNonNull(source), exchange));
    } catch (TransferException | BearerLink.Unavailable e) {
      commit(ledger -> notDownloaded(ledger, e));
      return;
    }
    Download download = Download.of(body, engine.decodeOptions);
    if (download instanceof Download.Message message) {
      keep(body, ledger -> downloaded(ledger, withBody(ledger, body), message.pdu()));
    } else if (download instanceof Download.Fault fault) {
      Log.failed(task, fault.error().stage(), exchange.status());
      settle(body, fault);
    }
  }

  private void settle(Bytes body, Download.Fault fault) throws StoreException {
    TransferException error = fault.error();
    switch (fault.kind()) {
      case TRANSIENT -> commit(ledger -> retry(ledger, ledger.message(task.messageId()), error));
      case PERMANENT -> commit(ledger -> fail(ledger, error));
      case DAMAGED -> keep(body, ledger -> retry(ledger, withBody(ledger, body), error));
      case UNRECOGNISED ->
          keep(
              body,
              ledger -> {
                StoredMessage message = withBody(ledger, body);
                Notes notes = Answer.UNRECOGNISED.notedIn(Notes.of(message));
                end(ledger, message, MessageState.FAILED, describe(error), notes);
              });
    }
  }

  /** Makes the body durable, and only then commits the step that refers to it. */
  private void keep(Bytes body, Ledger.Step step) throws StoreException {
    try {
      engine.store.saveBody(bodyName(task), body);
    } catch (StoreException e) {
      commit(ledger -> retry(ledger, ledger.message(task.messageId()), e));
      throw e;
    }
    if (!commit(step)) {
      engine.store.deleteBody(bodyName(task));
    }
  }

  private StoredMessage withBody(Ledger ledger, Bytes body) throws StoreException {
    StoredMessage message = ledger.message(task.messageId());
    if (message.bodyName().isPresent()) {
      ledger.discardBody(profile.name, message.bodyName().get());
    }
    return message.toBuilder().bodyName(bodyName(task)).size(body.size()).build();
  }

  private void downloaded(Ledger ledger, StoredMessage announced, MultimediaMessagePdu pdu)
      throws StoreException {
    ledger.queue.remove(task);
    Optional<String> messageId =
        pdu instanceof RetrieveConf conf ? conf.messageId() : Optional.empty();
    Notes notes = acknowledge(ledger, announced, pdu);
    if (pdu.readReport().orElse(false)
        && !pdu.messageClass().equals(Optional.of(MessageClass.AUTO))) {
      notes = notes.with(Note.READ_REPORT_REQUESTED);
    }
    StoredMessage message =
        Summary.fill(announced.toBuilder(), pdu)
            .mmscMessageId(messageId.orElse(null))
            .notes(notes.toString())
            .build();
    Optional<Memo> earlier = earlierCopy(ledger, message, pdu);
    if (earlier.isPresent()) {
      Deletion.delete(ledger, message, "it repeats message " + earlier.get().messageId());
    } else {
      Conversations conversations = new Conversations(ledger);
      conversations.trim(
          ledger.move(
              conversations.refile(announced, message, profile), MessageState.DOWNLOADED, ""),
          profile);
    }
  }

  /** Owes the answer for a download, and returns the notes with the one for any repeated push. */
  private Notes acknowledge(Ledger ledger, StoredMessage message, MultimediaMessagePdu pdu)
      throws StoreException {
    Answers answers = new Answers(ledger, profile);
    Notes notes = answers.withdraw(message.id(), Notes.of(message));
    if (!notes.has(Note.DEFERRAL_SENT)) {
      notes = Answer.RETRIEVED.notedIn(notes);
    } else if (pdu.transactionId().isPresent()) {
      notes =
          Answer.ACKNOWLEDGED.notedIn(notes).with(Note.ACKNOWLEDGE_ID, pdu.transactionId().get());
    } else {
      return Answer.RETRIEVED.notedIn(notes); // Without an id, the MMSC asks for no answer now.
    }
    answers.owe(message.id(), Announcement.of(message), notes);
    return notes;
  }

  /** An MMSC may announce one message under two locations, but may also use a Message-ID again. */
  private Optional<Memo> earlierCopy(Ledger ledger, StoredMessage message, MultimediaMessagePdu pdu)
      throws StoreException {
    String messageId = message.mmscMessageId().orElse("").trim();
    if (messageId.isEmpty()) {
      return Optional.empty();
    }
    String sender = message.from().map(profile.addresses()::canonical).orElse("");
    StringBuilder content = new StringBuilder(message.text().orElse(""));
    pdu.parts().forEach(part -> content.append(' ').append(part.data().size()));
    String key = Keys.of("message-id", profile.name, messageId, sender, content.toString());
    Optional<Memo> earlier = ledger.recall(key);
    if (!earlier.isPresent()) {
      ledger.remember(
          key,
          message.id(),
          "",
          NotificationTransaction.keepUntil(ledger, Incoming.expiry(message)));
    }
    return earlier;
  }

  private void notDownloaded(Ledger ledger, IOException failure) throws StoreException {
    StoredMessage message = ledger.message(task.messageId());
    if (LocalAddresses.refused(failure)) {
      Incoming.Decision hold =
          Incoming.hold(Notes.of(message), LocationRule.LOCAL, LocationRule.Approval.LOCAL);
      end(ledger, message, hold.state(), hold.reason(), hold.notes());
    } else if (isGone()
        || (failure instanceof TransferException e && e.stage() == TransferException.Stage.SIZE)) {
      fail(ledger, failure);
    } else {
      retry(ledger, message, failure);
    }
  }

  private void retry(Ledger ledger, StoredMessage message, IOException failure)
      throws StoreException {
    Notes notes = Notes.of(message);
    if (!exchange.wasAborted()) {
      notes = notes.without(Note.FORCED);
    }
    ledger.move(notes.on(message), MessageState.RETRYING, describe(failure));
    tryLater(ledger, failure, Incoming.expiry(message));
  }

  private void fail(Ledger ledger, IOException failure) throws StoreException {
    StoredMessage message = ledger.message(task.messageId());
    end(ledger, message, MessageState.FAILED, describe(failure), Notes.of(message));
  }

  private void end(
      Ledger ledger, StoredMessage message, MessageState state, String reason, Notes notes)
      throws StoreException {
    ledger.queue.remove(task);
    new Incoming(ledger, profile).enter(message, new Incoming.Decision(state, reason, notes));
  }

  private static String bodyName(Task leased) {
    byte[] unique = ByteBuffer.allocate(16).putLong(leased.lease()).putLong(leased.id()).array();
    return Keys.body(leased.created(), Bytes.wrap(unique));
  }
}
