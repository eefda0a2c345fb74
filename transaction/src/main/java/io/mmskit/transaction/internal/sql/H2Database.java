package io.mmskit.transaction.internal.sql;

import io.mmskit.transaction.internal.sql.LockFile.Mark;
import io.mmskit.transaction.store.StoreException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** The embedded database, open only while this process has the turn at the {@link LockFile}. */
final class H2Database implements Database {
  static final String FILE = "store.mv.db";

  /** Every commit is synced, so H2 need not keep old chunks for long, nor compact on closing. */
  private static final String OPTIONS =
      ";RETENTION_TIME=1000;MAX_COMPACT_TIME=0;DB_CLOSE_ON_EXIT=FALSE;TRACE_LEVEL_FILE=0"
          + ";DATABASE_TO_LOWER=TRUE;CACHE_SIZE=8192";

  /** Opening takes a while, so a busy process keeps its turn this long. */
  private static final long SHORTEST_TURN = TimeUnit.MILLISECONDS.toNanos(250);

  /** How long an idle process waits before it asks a busy one for a look at what changed. */
  private static final long PATIENCE = TimeUnit.SECONDS.toNanos(1);

  private final Path folder;
  private final LockFile lock;
  private final Runnable onOutsideChange;
  private @Nullable Tables open;
  private Mark seen = new Mark(0, 0);
  private boolean announced;
  private long since;

  H2Database(Path folder, Runnable onOutsideChange) throws IOException {
    if (folder.toString().contains(";")) {
      throw new StoreException("the store's path cannot contain ';': " + folder);
    }
    this.folder = folder;
    this.onOutsideChange = onOutsideChange;
    lock = new LockFile(folder);
  }

  @Override
  public Tables begin() throws StoreException {
    if (open != null) {
      return open;
    }
    try {
      if (!announced) {
        lock.announce();
        announced = true;
      }
      lock.takeTurn();
      return connect();
    } catch (IOException e) {
      disconnect();
      throw SqlErrors.explain("open the store", e);
    } catch (SQLException e) {
      disconnect();
      throw SqlErrors.explain(e);
    }
  }

  private Tables connect() throws IOException, SQLException {
    Mark last = lock.readMark();
    Path file = folder.resolve(FILE);
    if (last.cursor() > 0 && (!Files.exists(file) || Files.size(file) == 0)) {
      throw new StoreException(SqlErrors.damaged(FILE + " is missing or empty"));
    }
    OwnerOnly.createFileIfAbsent(file);
    String url = "jdbc:h2:file:" + folder.toAbsolutePath().resolve("store") + OPTIONS;
    Tables tables = Tables.on(new Sql(DriverManager.getConnection(url), Dialect.H2), lock.worker);
    open = tables;
    Schema.migrate(tables.sql(), Schema.MIGRATIONS);
    // H2 silently falls back to an older state when the end of its file is lost.
    if (tables.changes().lastCursor() < last.cursor()) {
      throw new StoreException(SqlErrors.damaged(FILE + " lacks its latest changes"));
    }
    boolean changedOutside = !last.equals(seen);
    seen = last;
    for (long process : tables.tasks().leaseHolders()) {
      if (!lock.isAlive(process)) {
        tables.tasks().endLeasesOf(process);
        changedOutside = true;
      }
    }
    commit(tables);
    since = System.nanoTime();
    if (changedOutside) {
      onOutsideChange.run();
    }
    return tables;
  }

  @Override
  public void commit(Tables tables) throws StoreException {
    if (!tables.sql().wrote()) {
      tables.sql().commit();
      return;
    }
    try {
      Mark mark = new Mark(seen.commits() + 1, tables.changes().lastCursor());
      tables.sql().commit();
      // H2's commit alone does not reach the disk.
      tables.sql().execute("CHECKPOINT SYNC");
      lock.writeMark(mark);
      seen = mark;
    } catch (IOException e) {
      // What is in memory may be ahead of the disk: start again from the file.
      disconnect();
      throw SqlErrors.explain("write to the store", e);
    }
  }

  @Override
  public void rollback() {
    if (open != null && !open.rollback()) {
      disconnect();
    }
  }

  @Override
  public void pause(boolean idle) {
    try {
      long elapsed = System.nanoTime() - since;
      if (open != null) {
        if ((idle || elapsed > SHORTEST_TURN) && lock.someoneWaits()) {
          disconnect();
        }
      } else if (!lock.readMark().equals(seen)
          && (elapsed > PATIENCE || !lock.someoneHasTheTurn())) {
        seen = lock.readMark();
        onOutsideChange.run();
      }
    } catch (IOException e) {
      disconnect(); // The next transaction meets the same fault, and has a caller to tell.
    }
  }

  @Override
  public void close() {
    disconnect();
    lock.close();
  }

  private void disconnect() {
    if (open != null) {
      open.sql().close();
      open = null;
    }
    since = System.nanoTime();
    try {
      lock.endTurn();
    } catch (IOException ignored) {
      // Only a closed channel fails here, and then the lock is gone already.
    }
  }
}
