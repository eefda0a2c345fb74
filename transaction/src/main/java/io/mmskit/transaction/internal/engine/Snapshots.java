package io.mmskit.transaction.internal.engine;

import io.mmskit.transaction.MessageQuery;
import io.mmskit.transaction.MessageState;
import io.mmskit.transaction.QueueStatus;
import io.mmskit.transaction.StoredMessage;
import io.mmskit.transaction.TransactionService;
import io.mmskit.transaction.store.StoreException;
import io.mmskit.transaction.store.StoreTransaction.Backlog;
import io.mmskit.transaction.store.Task;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;

/** Takes a {@link QueueStatus} from the store, so that it covers every worker. */
public final class Snapshots {
  private static final int RECENT = 1000;

  private Snapshots() {}

  public static QueueStatus take(Engine engine) throws StoreException {
    return engine.transact(
        ledger -> {
          List<StoredMessage> recent = ledger.tables.messages().list(MessageQuery.newest(RECENT));
          return new QueueStatus(
              queues(ledger),
              ledger.tables.messages().countByState(),
              latency(recent, MessageState.DOWNLOADED),
              latency(recent, MessageState.SENT));
        });
  }

  public static List<QueueStatus.Queue> queues(Engine engine) throws StoreException {
    return engine.transact(Snapshots::queues);
  }

  public static TransactionService.Work workOn(Engine engine, long id) throws StoreException {
    return engine.transact(
        ledger -> {
          List<Task> tasks =
              ledger.queue.of(
                  id, TaskKind.RETRIEVE, TaskKind.ANSWER, TaskKind.SEND, TaskKind.SEND_SMS);
          for (Task task : tasks) {
            Task next = ledger.queue.firstInItsLine(task);
            if (next.due().isAfter(ledger.now)
                ? next.lease() != 0
                : engine.scheduler.canWork(next.lane())) {
              return TransactionService.Work.UNDER_WAY;
            }
          }
          return tasks.isEmpty() ? TransactionService.Work.NONE : TransactionService.Work.WAITING;
        });
  }

  private static List<QueueStatus.Queue> queues(Ledger ledger) throws StoreException {
    List<QueueStatus.Queue> queues = new ArrayList<>();
    for (Backlog backlog : ledger.tables.tasks().backlogs()) {
      int slash = backlog.lane().lastIndexOf('/');
      String profile = backlog.lane().substring(0, slash);
      if (!backlog.lane().equals(Lane.TIMER.of(profile))) {
        Duration age = Duration.between(Backoff.earliest(backlog.oldest(), ledger.now), ledger.now);
        String work = backlog.lane().substring(slash + 1);
        queues.add(new QueueStatus.Queue(profile, work, backlog.tasks(), age));
      }
    }
    return queues;
  }

  private static Optional<QueueStatus.Latency> latency(
      List<StoredMessage> messages, MessageState outcome) {
    List<Duration> times = new ArrayList<>();
    for (StoredMessage message : messages) {
      if (message.state() == outcome) {
        times.add(Duration.between(message.storedAt(), message.changedAt()));
      }
    }
    Collections.sort(times);
    int count = times.size();
    return count == 0
        ? Optional.empty()
        : Optional.of(
            new QueueStatus.Latency(
                count, times.get((count - 1) / 2), times.get((count * 99 - 1) / 100)));
  }
}
