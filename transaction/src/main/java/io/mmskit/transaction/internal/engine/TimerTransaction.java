package io.mmskit.transaction.internal.engine;

import static java.nio.charset.StandardCharsets.US_ASCII;

import io.mmskit.transaction.store.StoreException;
import io.mmskit.transaction.store.Task;

/** The work that only waits for its time: an expiry, or a body to erase. */
final class TimerTransaction extends Transaction {
  TimerTransaction(Engine engine, Profile profile, Task task) {
    super(engine, profile, task);
  }

  @Override
  boolean begin(Ledger ledger, Task found) throws StoreException {
    if (TaskKind.of(task) == TaskKind.ERASE) {
      return true;
    }
    new Incoming(ledger, profile).reconsider(ledger.message(task.messageId()), task);
    return false;
  }

  @Override
  void run() throws StoreException {
    engine.store.deleteBody(task.payload().decode(US_ASCII));
    commit(ledger -> ledger.queue.remove(task));
  }
}
