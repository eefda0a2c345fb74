package io.mmskit.transaction.internal.sql;

import io.mmskit.transaction.store.StoreException;
import java.sql.Connection;
import java.sql.SQLException;
import javax.sql.DataSource;
import org.jspecify.annotations.Nullable;

/** One connection to PostgreSQL, made again whenever it breaks. */
final class PostgresDatabase implements Database {
  private static final int OUTCOME_TRIES = 120;

  private final DataSource source;
  private final long worker;
  private final CommitMark mark;
  private @Nullable Tables open;

  PostgresDatabase(DataSource source, long worker) {
    this.source = source;
    this.worker = worker;
    mark = new CommitMark(worker);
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
    mark.set(sql);
    try {
      sql.commit();
    } catch (StoreException e) {
      rollback();
      if (!wasCommitted()) {
        throw e;
      }
    }
  }

  /** After a commit that got no answer, only the server knows whether to do the work again. */
  private boolean wasCommitted() throws StoreException {
    for (int tries = 0; tries < OUTCOME_TRIES; tries++) {
      try {
        Sql sql = begin().sql();
        boolean committed = mark.holds(sql);
        sql.commit();
        return committed;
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
      mark.erase(sql);
      sql.commit();
    } catch (StoreException ignored) {
      // Then it is broken, and no pool will use it again.
    } finally {
      sql.close();
    }
  }
}
