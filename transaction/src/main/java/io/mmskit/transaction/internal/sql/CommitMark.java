package io.mmskit.transaction.internal.sql;

import io.mmskit.transaction.store.StoreException;
import java.util.concurrent.ThreadLocalRandom;

/**
 * A row that counts one connection's commits to PostgreSQL, and so tells whether one that got no
 * answer was made. The server's transaction id cannot tell: after a crash, an id that never reached
 * the log is given to another transaction, whose commit would pass for ours.
 */
final class CommitMark {
  private static final String UPSERT =
      "INSERT INTO mms_commits VALUES (?, ?) ON CONFLICT (writer) DO UPDATE SET number = ";
  private static final String SET =
      "WITH mark AS (" + UPSERT + "EXCLUDED.number) SELECT 1 FROM pg_notify(?, ?)";
  private static final String READ = UPSERT + "mms_commits.number RETURNING number";

  private final long writer = ThreadLocalRandom.current().nextLong();
  private final long worker;
  private long number;

  CommitMark(long worker) {
    this.worker = worker;
  }

  static void createTable(Sql sql) throws StoreException {
    sql.execute(
        "CREATE TABLE IF NOT EXISTS mms_commits (writer BIGINT PRIMARY KEY, number BIGINT NOT NULL)");
  }

  /** Marks the open transaction, and in the same round trip has its commit told to the others. */
  void set(Sql sql) throws StoreException {
    sql.number(SET, writer, ++number, PostgresWatcher.CHANNEL, Long.toString(worker));
  }

  /** Whether the transaction that was marked last is committed. Fails while it is still open. */
  boolean holds(Sql sql) throws StoreException {
    sql.execute("SET LOCAL lock_timeout = '250ms'");
    // Unlike a SELECT, an upsert waits for that transaction even if it was the row's first.
    return sql.number(READ, writer, 0) == number;
  }

  void erase(Sql sql) throws StoreException {
    if (number > 0) {
      sql.update("DELETE FROM mms_commits WHERE writer = ?", writer);
    }
  }
}
