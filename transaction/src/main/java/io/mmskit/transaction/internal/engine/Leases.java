package io.mmskit.transaction.internal.engine;

import io.mmskit.transaction.store.StoreException;
import io.mmskit.transaction.store.Task;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ThreadLocalRandom;

/** Takes tasks for this process, and keeps them while they run. A lease that ends is simply due. */
final class Leases {
  /** How long to leave due tasks that another worker's open transaction holds. */
  private static final Duration CONTENDED = Duration.ofMillis(100);

  private final Engine engine;
  private final Duration length;
  private final Set<Transaction> running = ConcurrentHashMap.newKeySet();

  /** What one look at a lane gave, and when the next is worth it. */
  record Claim(List<Transaction> transactions, Instant nextDue) {}

  Leases(Engine engine, Duration length) {
    this.engine = engine;
    this.length = length;
  }

  Claim claim(Profile profile, Lane lane, int most) throws StoreException {
    String name = lane.of(profile.name);
    return engine.transact(
        ledger -> {
          List<Task> due = ledger.tables.tasks().takeDue(name, ledger.now, most);
          List<Transaction> begun = new ArrayList<>();
          for (Task found : due) {
            Task leased = lease(found, ledger.now);
            ledger.tables.tasks().update(leased);
            Transaction transaction = Transaction.of(engine, profile, leased);
            if (transaction.begin(ledger, found)) {
              begun.add(transaction);
            }
          }
          Instant next = ledger.tables.tasks().nextDue(name);
          boolean contended = due.isEmpty() && !next.isAfter(ledger.now);
          return new Claim(begun, contended ? ledger.now.plus(CONTENDED) : next);
        });
  }

  /** The task under a new lease, not yet saved. */
  Task lease(Task task, Instant now) {
    return task.with(now.plus(length), task.attempts(), ThreadLocalRandom.current().nextLong() | 1);
  }

  void started(Transaction transaction) {
    running.add(transaction);
  }

  void finished(Transaction transaction) {
    running.remove(transaction);
  }

  Duration renewalInterval() {
    return length.dividedBy(3);
  }

  /** Extends the lease of all that runs, and stops what has been withdrawn or taken over. */
  void renew() throws StoreException {
    for (Transaction transaction : running) {
      boolean held =
          engine.transact(
              ledger -> {
                Optional<Task> task = ledger.queue.stillHeld(transaction.task);
                if (task.isPresent()) {
                  Task old = task.get();
                  Instant end = ledger.now.plus(length);
                  ledger.tables.tasks().update(old.with(end, old.attempts(), old.lease()));
                }
                return task.isPresent();
              });
      if (!held) {
        transaction.exchange.abort();
      }
    }
  }

  /** Stops a message's download or upload, if it runs here. Its answers go on. */
  void abort(long messageId) {
    for (Transaction transaction : running) {
      if (transaction.task.messageId() == messageId
          && TaskKind.of(transaction.task) != TaskKind.ANSWER) {
        transaction.exchange.abort();
      }
    }
  }

  void abortAll() {
    running.forEach(transaction -> transaction.exchange.abort());
  }
}
