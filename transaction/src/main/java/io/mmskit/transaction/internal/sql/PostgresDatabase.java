package io.mmskit.transaction.internal.sql;

import io.mmskit.transaction.store.StoreException;
import java.sql.Connection;
import java.sql.SQLException;
import javax.sql.DataSource;
import org.jspecify.annotations.Nullable;

/** One connection to PostgreSQL, made again whenever it breaks. */
final class PostgresDatabase implements Database {
  static final String CHANNEL = "mmskit";

  private static final int OUTCOME_TRIES = 120;

  private final DataSource source;
  private final long worker;
  private @Nullable Tables open;

  PostgresDatabase(DataSource source, long worker) {
    this.source = source;
    this.worker = worker;
  }

  @Override
  public Tables begin() throws StoreException {
    if (open != null) {
      return open;
    }
    try {
      Connection connection = source.getConnection();
      Tables tables = Tables.on(new Sql(connection, Dialect.POSTGRESQL), worker);
      open = tables;
      // The locking relies on each statement seeing what was committed before it.
      connection.setTransactionIsolation(Connection.TRANSACTION_READ_COMMITTED);
      // A worker that is paused in mid-transaction must not keep its locks.
      tables.sql().execute("SET idle_in_transaction_session_timeout = '5s'");
      tables.sql().execute("SET synchronous_commit = on");
      tables.sql().commit();
      return tables;
    } catch (SQLException e) {
      throw SqlErrors.explain(e);
    }
  }

  @Override
  public void commit(Tables tables) throws StoreException {
    Sql sql = tables.sql();
    if (!sql.wrote()) {
      sql.commit();
      return;
    }
    String select = "SELECT pg_current_xact_id()::text::bigint, pg_notify('" + CHANNEL + "', ?)";
    long transaction = sql.number(select, Long.toString(worker));
    try {
      sql.commit();
    } catch (StoreException e) {
      rollback();
      if (!wasCommitted(transaction)) {
        throw e;
      }
    }
  }

  /** After a commit that got no answer, only the server knows whether to do the work again. */
  private boolean wasCommitted(long transaction) throws StoreException {
    // A transaction of which a crash left no trace lies in the server's future.
    String select =
        "SELECT CASE WHEN id < pg_current_xact_id() THEN pg_xact_status(id) ELSE 'aborted' END"
            + " FROM (SELECT ?::text::xid8 AS id) AS asked";
    for (int tries = 0; tries < OUTCOME_TRIES; tries++) {
      try {
        Sql sql = begin().sql();
        String status = sql.list(row -> row.getString(1), select, transaction).get(0);
        sql.commit();
        if (!"in progress".equals(status)) {
          return "committed".equals(status);
        }
      } catch (StoreException e) {
        rollback();
      }
      Committer.sleep(250);
    }
    throw new StoreException("the database went away during a commit, which may or may not hold");
  }

  @Override
  public void rollback() {
    if (open != null && !open.rollback()) {
      open.sql().close();
      open = null;
    }
  }

  @Override
  public void close() {
    if (open == null) {
      return;
    }
    Sql sql = open.sql();
    open = null;
    try {
      // The connection may go back to the application's pool.
      sql.execute("RESET idle_in_transaction_session_timeout; RESET synchronous_commit");
      sql.commit();
    } catch (StoreException ignored) {
      // Then it is broken, and no pool will use it again.
    } finally {
      sql.close();
    }
  }
}
