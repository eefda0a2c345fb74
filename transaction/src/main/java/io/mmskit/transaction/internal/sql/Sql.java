package io.mmskit.transaction.internal.sql;

import io.mmskit.core.Bytes;
import io.mmskit.transaction.store.StoreException;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** One connection, with its prepared statements. Used by one thread. */
final class Sql {
  private static final String[] ID = {"id"};

  final Dialect dialect;
  private final Connection connection;
  private final Map<String, PreparedStatement> statements = new HashMap<>();
  private @Nullable WriteBehind behind;
  private boolean wrote;
  private boolean failed;

  /** Reads the row that a result stands on. */
  interface Row<T> {
    T read(ResultSet row) throws SQLException;
  }

  Sql(Connection connection, Dialect dialect) throws SQLException {
    this.connection = connection;
    this.dialect = dialect;
    connection.setAutoCommit(false);
  }

  static String values(int count) {
    return "VALUES (" + String.join(", ", Collections.nCopies(count, "?")) + ")";
  }

  /** From now on all updates are journalled. */
  void writeBehind(WriteBehind behind) {
    this.behind = behind;
  }

  @Nullable WriteBehind writeBehind() {
    return behind;
  }

  <T> List<T> list(Row<T> reader, String sql, @Nullable Object... parameters)
      throws StoreException {
    if (behind != null) {
      behind.flushFor(sql);
    }
    return query(reader, sql, parameters);
  }

  /** Asks the database as it is, without the rows that are written behind. */
  <T> List<T> query(Row<T> reader, String sql, @Nullable Object... parameters)
      throws StoreException {
    try (ResultSet rows = prepare(sql, false, parameters).executeQuery()) {
      List<T> result = new ArrayList<>();
      while (rows.next()) {
        result.add(reader.read(rows));
      }
      return result;
    } catch (SQLException e) {
      throw failure(e);
    }
  }

  <T> Optional<T> first(Row<T> reader, String sql, @Nullable Object... parameters)
      throws StoreException {
    List<T> rows = list(reader, sql, parameters);
    return rows.isEmpty() ? Optional.empty() : Optional.of(rows.get(0));
  }

  /** The first column of the first row; 0 if it is NULL or there is no row. */
  long number(String sql, @Nullable Object... parameters) throws StoreException {
    return first(row -> row.getLong(1), sql, parameters).orElse(0L);
  }

  void update(String sql, @Nullable Object... parameters) throws StoreException {
    if (behind != null) {
      behind.flushFor(sql);
    }
    if (apply(sql, parameters)) {
      wrote = true;
      if (behind != null) {
        behind.log(sql, parameters);
      }
    }
  }

  /** Runs an update that needs no journalling, and returns whether it changed a row. */
  boolean apply(String sql, @Nullable Object... parameters) throws StoreException {
    try {
      return prepare(sql, false, parameters).executeUpdate() > 0;
    } catch (SQLException e) {
      throw failure(e);
    }
  }

  /** Returns the new row's {@code id}. */
  long insert(String sql, @Nullable Object... parameters) throws StoreException {
    try {
      PreparedStatement statement = prepare(sql, true, parameters);
      statement.executeUpdate();
      wrote = true;
      try (ResultSet keys = statement.getGeneratedKeys()) {
        keys.next();
        return keys.getLong(1);
      }
    } catch (SQLException e) {
      throw failure(e);
    }
  }

  /** For statements without parameters or result. */
  void execute(String sql) throws StoreException {
    try (Statement statement = connection.createStatement()) {
      statement.execute(sql);
    } catch (SQLException e) {
      throw failure(e);
    }
  }

  /** Keeps other transactions from a key, whether or not a row has it yet. */
  void lock(String key) throws StoreException {
    if (dialect == Dialect.POSTGRESQL) {
      number("SELECT 1 FROM pg_advisory_xact_lock(hashtextextended(?, 0))", "mmskit " + key);
    }
  }

  /** Whether this transaction has changed a row. */
  boolean wrote() {
    return wrote;
  }

  void commit() throws StoreException {
    try {
      wrote = false;
      connection.commit();
    } catch (SQLException e) {
      throw failure(e);
    }
  }

  /** For H2, whose commit alone neither reaches the disk nor frees room. */
  void commitAndSync() throws StoreException {
    try {
      H2Space.compact(connection);
    } catch (SQLException e) {
      throw failure(e);
    }
    commit();
    execute("CHECKPOINT SYNC");
  }

  boolean hasFailed() {
    return failed;
  }

  /** Returns whether the connection can still be used. */
  boolean rollback() {
    try {
      wrote = false;
      connection.rollback();
      return true;
    } catch (SQLException e) {
      return false;
    }
  }

  void close() {
    rollback();
    try {
      connection.close();
    } catch (SQLException ignored) {
      // Whatever was committed is on disk, and the connection is given up either way.
    }
  }

  private PreparedStatement prepare(String sql, boolean returnsId, @Nullable Object[] parameters)
      throws SQLException {
    PreparedStatement statement = statements.get(sql);
    if (statement == null) {
      statement =
          returnsId ? connection.prepareStatement(sql, ID) : connection.prepareStatement(sql);
      statements.put(sql, statement);
    }
    for (int i = 0; i < parameters.length; i++) {
      statement.setObject(i + 1, plain(parameters[i]));
    }
    return statement;
  }

  private StoreException failure(SQLException e) {
    failed = true;
    return SqlErrors.explain(e);
  }

  /** A parameter as the database takes it. */
  static @Nullable Object plain(@Nullable Object value) {
    if (value instanceof Instant time) {
      return time.toEpochMilli();
    }
    if (value instanceof Bytes bytes) {
      return bytes.toByteArray();
    }
    return value instanceof Enum<?> constant ? constant.name() : value;
  }
}
