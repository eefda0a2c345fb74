package io.mmskit.transaction.internal.engine;

import io.mmskit.transaction.MessageState;
import io.mmskit.transaction.StoredMessage;
import io.mmskit.transaction.store.StoreException;
import io.mmskit.transaction.store.Task;
import java.util.Locale;

/** What a user can order for a message's transfer. An order that does not fit its state throws. */
public final class Actions {
  private final Engine engine;

  private interface Action {
    StoredMessage on(Ledger ledger, StoredMessage message) throws StoreException;
  }

  Actions(Engine engine) {
    this.engine = engine;
  }

  public StoredMessage download(long id, boolean pastExpiry) throws StoreException {
    return act(id, (ledger, message) -> download(ledger, message, pastExpiry));
  }

  public StoredMessage approve(long id) throws StoreException {
    return act(
        id,
        (ledger, message) -> {
          require(message.state() == MessageState.HELD, message, "approve");
          return isOutgoing(message) ? requeue(ledger, message) : download(ledger, message, false);
        });
  }

  public StoredMessage reject(long id) throws StoreException {
    return abortAfter(
        id,
        (ledger, message) -> {
          require(awaitsDownload(message), message, "reject");
          return message.state() == MessageState.REJECTED
              ? message
              : enter(ledger, message, MessageState.REJECTED, "the user refused it");
        });
  }

  public StoredMessage retry(long id) throws StoreException {
    return act(
        id,
        (ledger, message) -> {
          MessageState state = message.state();
          if (state.isPending() || state == MessageState.DOWNLOADED) {
            return hasten(ledger, message);
          }
          if (isOutgoing(message)) {
            require(
                state == MessageState.FAILED || state == MessageState.UNCONFIRMED,
                message,
                "retry");
            return requeue(ledger, message);
          }
          require(state != MessageState.HELD && awaitsDownload(message), message, "retry");
          return download(ledger, message, false);
        });
  }

  public StoredMessage cancel(long id) throws StoreException {
    return abortAfter(
        id,
        (ledger, message) -> {
          boolean held = isOutgoing(message) && message.state() == MessageState.HELD;
          require(held || message.state().isPending(), message, "cancel");
          if (!isOutgoing(message)) {
            return enter(ledger, message, MessageState.DEFERRED, Outgoing.CANCELLED);
          }
          if (message.state() == MessageState.SENDING) {
            // Only the transaction can tell whether it is too late.
            return ledger.save(Notes.of(message).with(Note.CANCELLED).on(message));
          }
          ledger.queue.removeAll(id, TaskKind.SEND, TaskKind.SEND_SMS);
          return ledger.move(message, MessageState.FAILED, Outgoing.CANCELLED);
        });
  }

  public void delete(long id) throws StoreException {
    abortAfter(
        id,
        (ledger, message) -> {
          Deletion.delete(ledger, message, "the user deleted it");
          return message;
        });
  }

  static boolean awaitsDownload(StoredMessage message) {
    return Announcement.isBehind(message) && message.state() != MessageState.DOWNLOADED;
  }

  static void require(boolean possible, StoredMessage message, String verb) {
    if (!possible) {
      throw new IllegalStateException(
          String.format(
              Locale.ROOT,
              "cannot %s message %d: it is an %s %s and %s",
              verb,
              message.id(),
              isOutgoing(message) ? "outgoing" : "incoming",
              message.kind(),
              message.state()));
    }
  }

  private StoredMessage download(Ledger ledger, StoredMessage message, boolean pastExpiry)
      throws StoreException {
    require(Announcement.isBehind(message), message, "download");
    if (message.state() == MessageState.DOWNLOADING || message.state() == MessageState.DOWNLOADED) {
      return message;
    }
    if (message.state() == MessageState.EXPIRED && !pastExpiry) {
      throw new IllegalStateException(
          "message " + message.id() + " has expired; only a forced download tries it anyway");
    }
    Profile profile = engine.profile(message.profile());
    profile.userAskedHere = true;
    return new Incoming(ledger, profile).request(message, pastExpiry);
  }

  private StoredMessage requeue(Ledger ledger, StoredMessage message) throws StoreException {
    StoredMessage fresh =
        Notes.of(message).without(Note.CANCELLED).on(message).toBuilder()
            .expiry(ledger.now.plus(Announcement.USUAL_LIFE))
            .build();
    Outgoing.enqueue(ledger, fresh, engine.options);
    return ledger.move(fresh, MessageState.QUEUED, "the user asked for it");
  }

  private static StoredMessage hasten(Ledger ledger, StoredMessage message) throws StoreException {
    for (Task task : ledger.tables.tasks().of(message.id())) {
      ledger.queue.hasten(ledger.queue.firstInItsLine(task));
    }
    return message;
  }

  private StoredMessage enter(Ledger ledger, StoredMessage message, MessageState state, String why)
      throws StoreException {
    Notes notes = Notes.of(message).without(Note.WANTED).without(Note.FORCED);
    return new Incoming(ledger, engine.profile(message.profile()))
        .enter(message, new Incoming.Decision(state, why, notes));
  }

  private StoredMessage act(long id, Action action) throws StoreException {
    return engine.transact(ledger -> action.on(ledger, ledger.message(id)));
  }

  private StoredMessage abortAfter(long id, Action action) throws StoreException {
    StoredMessage message = act(id, action);
    engine.leases.abort(id);
    return message;
  }

  private static boolean isOutgoing(StoredMessage message) {
    return message.direction() == StoredMessage.Direction.OUT;
  }
}
