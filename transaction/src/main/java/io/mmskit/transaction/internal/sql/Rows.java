package io.mmskit.transaction.internal.sql;

import io.mmskit.transaction.store.StoreException;
import java.util.Arrays;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.LongFunction;
import org.jspecify.annotations.Nullable;

/**
 * The rows of one table that has ids. Under {@link WriteBehind}, a changed row stays here until a
 * query or a checkpoint needs it, so a task that comes and goes in between never reaches the
 * database.
 */
final class Rows<T> {
  /** Enough for all that is in flight. More would only make a checkpoint stall for longer. */
  private static final int MOST_WAITING = 128;

  private final Sql sql;
  private final @Nullable WriteBehind behind;
  private final String table;
  private final Sql.Row<T> reader;
  private final String select;
  private final String insert;
  private final String insertWithId;
  private final String update;
  private final String delete;
  private final String selectById;
  private final Map<Long, Waiting<T>> waiting = new LinkedHashMap<>();

  /** A row as it is now, or its absence, and the one statement that brings the database there. */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  private record Waiting<T>(Optional<T> value, String statement, @Nullable Object[] parameters) {}

  /** The reader finds the columns in their order, and then {@code id}. */
  Rows(Sql sql, String table, String columns, Sql.Row<T> reader) {
    this.sql = sql;
    this.table = table;
    this.reader = reader;
    int count = columns.split(",", -1).length;
    select = "SELECT " + columns + ", id FROM " + table;
    selectById = select + " WHERE id = ?" + sql.dialect.forUpdate;
    insert = "INSERT INTO " + table + " (" + columns + ") " + Sql.values(count);
    insertWithId = "INSERT INTO " + table + " (" + columns + ", id) " + Sql.values(count + 1);
    update = "UPDATE " + table + " SET " + columns.replace(",", " = ?,") + " = ? WHERE id = ?";
    delete = "DELETE FROM " + table + " WHERE id = ?";
    behind = sql.writeBehind();
    if (behind != null) {
      behind.register(this);
    }
  }

  /** Returns the new id. */
  long insert(LongFunction<T> withId, @Nullable Object... columns) throws StoreException {
    if (behind == null) {
      return sql.insert(insert, columns);
    }
    long id = behind.nextId(table);
    write(id, Optional.of(withId.apply(id)), insertWithId, columns);
    return id;
  }

  void update(long id, T value, @Nullable Object... columns) throws StoreException {
    write(id, Optional.of(value), update, columns);
  }

  void delete(long id) throws StoreException {
    write(id, Optional.empty(), delete);
  }

  Optional<T> get(long id) throws StoreException {
    Waiting<T> row = waiting.get(id);
    return row != null ? row.value() : sql.query(reader, selectById, id).stream().findFirst();
  }

  /** The clauses are all that follows the table's name. */
  List<T> list(String clauses, @Nullable Object... parameters) throws StoreException {
    return sql.list(reader, select + clauses, parameters);
  }

  Optional<T> first(String clauses, @Nullable Object... parameters) throws StoreException {
    return sql.first(reader, select + clauses, parameters);
  }

  void flushIfNamedIn(String statement) throws StoreException {
    if (!waiting.isEmpty() && statement.contains(table)) {
      flush();
    }
  }

  void flush() throws StoreException {
    for (Waiting<T> row : waiting.values()) {
      sql.apply(row.statement(), row.parameters());
    }
    waiting.clear();
  }

  private void write(long id, Optional<T> value, String statement, @Nullable Object... columns)
      throws StoreException {
    @Nullable Object[] parameters = Arrays.copyOf(columns, columns.length + 1);
    parameters[columns.length] = id;
    if (behind == null) {
      sql.update(statement, parameters);
      return;
    }
    behind.log(statement, parameters);
    Waiting<T> before = waiting.get(id);
    // An insert may find the deletion of an id that had not been given yet.
    if (before == null || before.statement().equals(update) || statement.equals(insertWithId)) {
      waiting.put(id, new Waiting<>(value, statement, parameters));
    } else if (before.value().isPresent() && value.isPresent()) {
      waiting.put(id, new Waiting<>(value, insertWithId, parameters));
    } else if (before.value().isPresent()) {
      waiting.remove(id); // Inserted and deleted, so the database need never know.
    }
    if (waiting.size() > MOST_WAITING) {
      Iterator<Waiting<T>> oldestFirst = waiting.values().iterator();
      Waiting<T> oldest = oldestFirst.next();
      sql.apply(oldest.statement(), oldest.parameters());
      oldestFirst.remove();
    }
  }
}
