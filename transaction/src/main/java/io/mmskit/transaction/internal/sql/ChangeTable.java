package io.mmskit.transaction.internal.sql;

import io.mmskit.transaction.Change;
import io.mmskit.transaction.MessageState;
import io.mmskit.transaction.store.StoreException;
import io.mmskit.transaction.store.StoreTransaction;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;

final class ChangeTable implements StoreTransaction.Changes {
  private static final String SELECT =
      "SELECT id, message_id, type, state, changed_at, reason FROM mms_changes";

  private final Sql sql;
  private final List<Change> appended = new ArrayList<>();

  ChangeTable(Sql sql) {
    this.sql = sql;
  }

  @Override
  public void append(Change change) {
    appended.add(change);
  }

  /**
   * Writes what was appended, as the last thing before the commit. The lock makes cursors follow
   * the order of commits, so that a reader never passes a change that is still to appear.
   */
  void flush() throws StoreException {
    if (!appended.isEmpty()) {
      sql.lock("changes");
    }
    for (Change change : appended) {
      sql.update(
          "INSERT INTO mms_changes (message_id, type, state, changed_at, reason)"
              + " VALUES (?, ?, ?, ?, ?)",
          change.messageId(),
          change.type(),
          change.state(),
          change.time(),
          SqlText.escape(change.reason()));
    }
    appended.clear();
  }

  void discard() {
    appended.clear();
  }

  @Override
  public List<Change> after(long cursor, int limit) throws StoreException {
    return sql.list(ChangeTable::read, SELECT + " WHERE id > ? ORDER BY id LIMIT ?", cursor, limit);
  }

  @Override
  public List<Change> of(long messageId) throws StoreException {
    return sql.list(
        ChangeTable::read, SELECT + " WHERE message_id = ? ORDER BY message_id, id", messageId);
  }

  @Override
  public void deleteOf(long messageId) throws StoreException {
    appended.removeIf(change -> change.messageId() == messageId);
    sql.update("DELETE FROM mms_changes WHERE message_id = ?", messageId);
  }

  @Override
  public long lastCursor() throws StoreException {
    return sql.number("SELECT MAX(id) FROM mms_changes");
  }

  private static Change read(ResultSet row) throws SQLException {
    return new Change(
        row.getLong(1),
        row.getLong(2),
        Change.Type.valueOf(row.getString(3)),
        MessageState.valueOf(row.getString(4)),
        Instant.ofEpochMilli(row.getLong(5)),
        SqlText.unescape(row.getString(6)));
  }
}
