package io.mmskit.transaction.internal.engine;

import io.mmskit.core.Bytes;
import io.mmskit.transaction.store.StoreException;
import io.mmskit.transaction.store.StoreTransaction;
import io.mmskit.transaction.store.Task;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * The queue, inside one transaction. Of the tasks in a line only the first has a due time, so a
 * long backlog costs the workers nothing.
 */
final class TaskQueue {
  /** The earliest time at which this transaction made something due, by lane. */
  final Map<String, Instant> wakeUps = new HashMap<>();

  private final StoreTransaction.Tasks tasks;
  private final Instant now;
  private final HeadStart headStart;

  TaskQueue(StoreTransaction.Tasks tasks, Instant now, HeadStart headStart) {
    this.headStart = headStart;
    this.tasks = tasks;
    this.now = now;
  }

  void add(TaskKind kind, String profile, long messageId, Instant due, Bytes payload)
      throws StoreException {
    insert(kind, profile, messageId, "", due, payload);
  }

  /** Adds a task that is due as soon as all earlier ones of its line are done. */
  void addToLine(TaskKind kind, String profile, long messageId, String line, Bytes payload)
      throws StoreException {
    Instant due = tasks.firstInLine(line).isPresent() ? Task.NEVER : now;
    insert(kind, profile, messageId, line, due, payload);
  }

  /** A message's tasks of the given kinds. */
  List<Task> of(long messageId, TaskKind... kinds) throws StoreException {
    List<Task> found = new ArrayList<>(tasks.of(messageId));
    found.removeIf(task -> !Arrays.asList(kinds).contains(TaskKind.of(task)));
    return found;
  }

  /** The task as it is stored now, if the lease that it was taken with still holds. */
  Optional<Task> stillHeld(Task taken) throws StoreException {
    return tasks.get(taken.id()).filter(task -> task.lease() == taken.lease());
  }

  /** The task that has to finish next for this one to move: itself, if nothing is ahead. */
  Task firstInItsLine(Task task) throws StoreException {
    return task.line().isEmpty() ? task : tasks.firstInLine(task.line()).orElse(task);
  }

  /** Ends any lease. */
  void reschedule(Task task, Instant due, int attempts) throws StoreException {
    tasks.update(task.with(due, attempts, 0));
    wakeUps.merge(task.lane(), due, Backoff::earliest);
  }

  /** Makes a task that waits for its next try due now. */
  void hasten(Task task) throws StoreException {
    Optional<Task> waiting =
        tasks
            .get(task.id())
            .filter(stored -> stored.lease() == 0 && !stored.due().equals(Task.NEVER));
    if (waiting.isPresent()) {
      reschedule(waiting.get(), now, waiting.get().attempts());
    }
  }

  void hasten(String lane) throws StoreException {
    tasks.hasten(lane, now);
    wakeUps.put(lane, now);
  }

  void remove(Task task) throws StoreException {
    boolean leadsLine =
        !task.line().isEmpty()
            && tasks.firstInLine(task.line()).filter(first -> first.id() == task.id()).isPresent();
    tasks.delete(task.id());
    headStart.forget(task);
    Optional<Task> next = leadsLine ? tasks.firstInLine(task.line()) : Optional.empty();
    if (next.isPresent()) {
      reschedule(next.get(), now, 0);
    }
  }

  void removeAll(long messageId, TaskKind... kinds) throws StoreException {
    for (Task task : of(messageId, kinds)) {
      remove(task);
    }
  }

  private void insert(
      TaskKind kind, String profile, long messageId, String line, Instant due, Bytes payload)
      throws StoreException {
    String lane = kind.lane.of(profile);
    Task task = new Task(0, lane, line, kind.name(), messageId, now, due, 0, 0, payload);
    wakeUps.merge(lane, headStart.insert(task, now, tasks::insert).due(), Backoff::earliest);
  }
}
