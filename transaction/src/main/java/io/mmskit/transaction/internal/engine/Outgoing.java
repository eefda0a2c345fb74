package io.mmskit.transaction.internal.engine;

import io.mmskit.core.Bytes;
import io.mmskit.transaction.MessageState;
import io.mmskit.transaction.StoredMessage;
import io.mmskit.transaction.store.StoreException;
import io.mmskit.transaction.store.Task;

/** What outgoing MMS and SMS share: their line, and the rule that keeps them from going twice. */
final class Outgoing {
  static final String CANCELLED = "cancelled";

  private Outgoing() {}

  /** With one send at a time a profile's messages keep their order; else each conversation's do. */
  static void enqueue(Ledger ledger, StoredMessage message, EngineOptions options)
      throws StoreException {
    TaskKind kind = message.kind() == StoredMessage.Kind.SMS ? TaskKind.SEND_SMS : TaskKind.SEND;
    String line = kind.lane.of(message.profile());
    if (options.concurrentSends > 1) {
      line += "/" + message.conversationId();
    }
    ledger.queue.addToLine(kind, message.profile(), message.id(), line, Bytes.EMPTY);
  }

  /** Whether a task that was just taken may go ahead; if not, it is settled here. */
  static boolean mayBegin(Ledger ledger, Task task, StoredMessage message) throws StoreException {
    if (message.state() == MessageState.SENDING) {
      String reason = "the client stopped while sending, so it may or may not have gone out";
      end(ledger, task, message, MessageState.UNCONFIRMED, reason);
      return false;
    }
    if (!ledger.now.isBefore(Incoming.expiry(message))) {
      String last = message.reason().map(reason -> " (" + reason + ")").orElse("");
      end(ledger, task, message, MessageState.FAILED, "it expired before it could be sent" + last);
      return false;
    }
    return true;
  }

  /** For a message that surely was not accepted. Returns whether it is to be tried again. */
  static boolean notAccepted(Ledger ledger, Task task, StoredMessage message, String reason)
      throws StoreException {
    if (Notes.of(message).has(Note.CANCELLED)) {
      end(ledger, task, message, MessageState.FAILED, CANCELLED);
      return false;
    }
    ledger.move(message, MessageState.RETRYING, reason);
    return true;
  }

  static StoredMessage end(
      Ledger ledger, Task task, StoredMessage message, MessageState state, String reason)
      throws StoreException {
    ledger.queue.remove(task);
    return ledger.move(message, state, reason);
  }
}
