package io.mmskit.transaction.internal.engine;

import io.mmskit.transaction.store.StoreException;
import io.mmskit.transaction.store.StoreTransaction;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/** Commits one piece of work, and only then wakes workers and tells listeners. */
final class Commit<T> {
  private final Engine engine;
  private final Ledger.Work<T> work;
  private final HeadStart headStart;
  private @Nullable Ledger lastRun;

  private record Result<T>(Ledger ledger, T value) {}

  Commit(Engine engine, Ledger.Work<T> work) {
    this.engine = engine;
    this.work = work;
    headStart = new HeadStart(engine);
  }

  T run() throws StoreException {
    try {
      Result<T> result = engine.store.transact(this::runOnce);
      takeEffect(result.ledger());
      return result.value();
    } catch (StoreException e) {
      if (lastRun != null) {
        // A commit that failed may still have happened.
        Instant soon = engine.now().plus(Scheduler.AFTER_FAILURE);
        lastRun.queue.wakeUps.keySet().forEach(lane -> engine.scheduler.wake(lane, soon));
      }
      throw e;
    } finally {
      headStart.release();
    }
  }

  private Result<T> runOnce(StoreTransaction tables) throws StoreException {
    headStart.startOver();
    Ledger ledger = new Ledger(tables, engine.now(), headStart);
    lastRun = ledger;
    T value = work.run(ledger);
    headStart.begin(ledger);
    return new Result<>(ledger, value);
  }

  private void takeEffect(Ledger ledger) {
    ledger.queue.wakeUps.forEach(engine.scheduler::wake);
    if (ledger.hasChanges) {
      engine.tellOfChanges();
    }
    ledger.notices.forEach(engine::publish);
    for (String body : ledger.unusedBodies) {
      try {
        engine.store.deleteBody(body);
      } catch (StoreException e) {
        engine.storeFailed(e); // Its task will try again.
      }
    }
    headStart.start();
  }
}
