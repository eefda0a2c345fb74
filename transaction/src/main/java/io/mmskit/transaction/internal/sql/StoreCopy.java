package io.mmskit.transaction.internal.sql;

import io.mmskit.transaction.store.StoreException;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.List;
import java.util.Objects;

/** Copies every row and body of one store into another that is empty, a page at a time. */
final class StoreCopy {
  private static final int PAGE = 200;

  private final Sql from;
  private final Bodies bodies;
  private final Sql to;

  private interface RowAction {
    void accept(Object[] row) throws StoreException;
  }

  StoreCopy(Sql from, Bodies bodies, Sql to) {
    this.from = from;
    this.bodies = bodies;
    this.to = to;
  }

  /** Returns the number of messages. */
  long run() throws StoreException {
    to.execute("SET LOCAL idle_in_transaction_session_timeout = 0");
    to.execute("LOCK TABLE mms_messages, mms_changes, mms_parcels, mms_memos, mms_tasks");
    if (to.number("SELECT COUNT(*) FROM mms_changes") > 0
        || to.number("SELECT COUNT(*) FROM mms_parcels") > 0) {
      throw new StoreException("the target store is not empty; nothing was copied");
    }
    to.execute("DELETE FROM mms_memos; DELETE FROM mms_tasks");
    for (String table : Schema.NUMBERED_TABLES) {
      forEachRow(table, "id", "*", 0L, row -> insert(table, row));
      continueNumbering(table);
    }
    for (String table : Schema.KEYED_TABLES) {
      forEachRow(table, "lookup", "*", "", row -> insert(table, row));
    }
    forEachRow("mms_messages", "id", "id, body_name", 0L, this::copyBody);
    return to.number("SELECT COUNT(*) FROM mms_messages");
  }

  /** The key is the first column, and starts above the given value. */
  private void forEachRow(String table, String key, String columns, Object start, RowAction action)
      throws StoreException {
    String select =
        String.format("SELECT %s FROM %s WHERE %s > ? ORDER BY %3$s LIMIT ?", columns, table, key);
    List<Object[]> page = from.list(StoreCopy::columns, select, start, PAGE);
    while (!page.isEmpty()) {
      for (Object[] row : page) {
        action.accept(row);
      }
      page = from.list(StoreCopy::columns, select, page.get(page.size() - 1)[0], PAGE);
    }
  }

  private void insert(String table, Object[] row) throws StoreException {
    to.update("INSERT INTO " + table + " " + Sql.values(row.length), row);
  }

  /** From the source's counter and not its highest id, so a deleted message's id stays unused. */
  private void continueNumbering(String table) throws StoreException {
    long next = Objects.requireNonNull(from.writeBehind()).last(table) + 1;
    to.number("SELECT setval(pg_get_serial_sequence(?, 'id'), ?, false)", table, next);
  }

  private void copyBody(Object[] idAndName) throws StoreException {
    if (idAndName[1] instanceof String name) {
      to.update(BodyRows.INSERT, name, bodies.read(name));
    }
  }

  private static Object[] columns(ResultSet row) throws SQLException {
    Object[] columns = new Object[row.getMetaData().getColumnCount()];
    for (int i = 0; i < columns.length; i++) {
      columns[i] = row.getObject(i + 1);
    }
    return columns;
  }
}
