package io.mmskit.transaction.internal.sql;

import io.mmskit.core.Bytes;
import io.mmskit.transaction.store.StoreException;
import io.mmskit.transaction.store.StoreTransaction;
import io.mmskit.transaction.store.StoreTransaction.Backlog;
import io.mmskit.transaction.store.Task;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Instant;
import java.util.List;
import java.util.Optional;

final class TaskTable implements StoreTransaction.Tasks {
  private static final String SELECT =
      "SELECT id, lane, line, kind, message_id, created_at, due_at, attempts, lease, payload"
          + " FROM mms_tasks";

  private final Sql sql;
  private final long worker;

  /** Leases are marked with the worker, so that those of a dead process can be ended early. */
  TaskTable(Sql sql, long worker) {
    this.sql = sql;
    this.worker = worker;
  }

  @Override
  public long insert(Task task) throws StoreException {
    return sql.insert(
        "INSERT INTO mms_tasks (lane, line, kind, message_id, created_at, due_at, attempts, lease,"
            + " worker, payload) VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?, ?)",
        task.lane(),
        task.line(),
        task.kind(),
        task.messageId(),
        task.created(),
        task.due(),
        task.attempts(),
        task.lease(),
        holder(task),
        task.payload());
  }

  @Override
  public void update(Task task) throws StoreException {
    sql.update(
        "UPDATE mms_tasks SET due_at = ?, attempts = ?, lease = ?, worker = ? WHERE id = ?",
        task.due(),
        task.attempts(),
        task.lease(),
        holder(task),
        task.id());
  }

  @Override
  public void delete(long id) throws StoreException {
    sql.update("DELETE FROM mms_tasks WHERE id = ?", id);
  }

  @Override
  public Optional<Task> get(long id) throws StoreException {
    return sql.first(TaskTable::read, SELECT + " WHERE id = ?" + sql.dialect.forUpdate, id);
  }

  @Override
  public List<Task> of(long messageId) throws StoreException {
    String select = SELECT + " WHERE message_id = ? ORDER BY message_id, id";
    return sql.list(TaskTable::read, select + sql.dialect.forUpdate, messageId);
  }

  @Override
  public List<Task> takeDue(String lane, Instant now, int limit) throws StoreException {
    String select = SELECT + " WHERE lane = ? AND due_at <= ? ORDER BY lane, due_at, id LIMIT ?";
    return sql.list(TaskTable::read, select + sql.dialect.skipLocked, lane, now, limit);
  }

  @Override
  public Instant nextDue(String lane) throws StoreException {
    return sql.first(
            row -> Instant.ofEpochMilli(row.getLong(1)),
            "SELECT due_at FROM mms_tasks WHERE lane = ? ORDER BY lane, due_at, id LIMIT 1",
            lane)
        .orElse(Task.NEVER);
  }

  @Override
  public Optional<Task> firstInLine(String line) throws StoreException {
    sql.lock("line " + line);
    String select = SELECT + " WHERE line = ? ORDER BY line, id LIMIT 1";
    return sql.first(TaskTable::read, select, line);
  }

  @Override
  public void hasten(String lane, Instant now) throws StoreException {
    sql.update(
        "UPDATE mms_tasks SET due_at = ? WHERE lane = ? AND due_at > ? AND due_at < ? AND lease = 0",
        now,
        lane,
        now,
        Task.NEVER);
  }

  @Override
  public List<Backlog> backlogs() throws StoreException {
    return sql.list(
        row -> new Backlog(row.getString(1), row.getLong(2), Instant.ofEpochMilli(row.getLong(3))),
        "SELECT lane, COUNT(*), MIN(created_at) FROM mms_tasks GROUP BY lane ORDER BY lane");
  }

  List<Long> leaseHolders() throws StoreException {
    return sql.list(
        row -> row.getLong(1), "SELECT DISTINCT worker FROM mms_tasks WHERE worker <> 0");
  }

  void endLeasesOf(long deadWorker) throws StoreException {
    sql.update("UPDATE mms_tasks SET due_at = 0, worker = 0 WHERE worker = ?", deadWorker);
  }

  private long holder(Task task) {
    return task.lease() == 0 ? 0 : worker;
  }

  private static Task read(ResultSet row) throws SQLException {
    return new Task(
        row.getLong(1),
        row.getString(2),
        row.getString(3),
        row.getString(4),
        row.getLong(5),
        Instant.ofEpochMilli(row.getLong(6)),
        Instant.ofEpochMilli(row.getLong(7)),
        row.getInt(8),
        row.getLong(9),
        Bytes.wrap(row.getBytes(10)));
  }
}
