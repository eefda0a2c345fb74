package io.mmskit.transaction.internal.engine;

import io.mmskit.transaction.Change;
import io.mmskit.transaction.StoredMessage;
import io.mmskit.transaction.store.StoreException;
import io.mmskit.transaction.store.Task;

/** Removes a message with its body, history and queued work. */
final class Deletion {
  private Deletion() {}

  static void delete(Ledger ledger, StoredMessage message, String reason) throws StoreException {
    for (Task task : ledger.tables.tasks().of(message.id())) {
      if (TaskKind.of(task) == TaskKind.RETRIEVE) {
        RetrieveTransaction.discardLeftovers(ledger, message.profile(), task);
      }
      // Without its last answer the MMSC would announce the message daily.
      if (!Answer.isFinal(task)) {
        ledger.queue.remove(task);
      }
    }
    NotificationTransaction.rememberDeleted(ledger, message);
    if (message.bodyName().isPresent()) {
      ledger.discardBody(message.profile(), message.bodyName().get());
    }
    ledger.tables.messages().delete(message.id());
    new Conversations(ledger).leave(message);
    ledger.tables.changes().deleteOf(message.id());
    ledger.record(message, Change.Type.DELETED, reason);
  }
}
