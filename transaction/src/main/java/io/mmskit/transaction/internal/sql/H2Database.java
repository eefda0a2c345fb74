package io.mmskit.transaction.internal.sql;

import io.mmskit.transaction.store.StoreException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.util.Objects;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** The embedded database, open only while this process has the turn at the {@link LockFile}. */
final class H2Database implements Database {
  static final String FILE = "store.mv.db";

  /**
   * Every checkpoint is synced, so H2 need not keep old chunks for long, nor compact on closing.
   */
  private static final String OPTIONS =
      ";RETENTION_TIME=1000;MAX_COMPACT_TIME=0;DB_CLOSE_ON_EXIT=FALSE;TRACE_LEVEL_FILE=0"
          + ";DATABASE_TO_LOWER=TRUE;WRITE_DELAY=0";

  /** Opening takes a while, so a busy process keeps its turn this long. */
  private static final long SHORTEST_TURN = TimeUnit.MILLISECONDS.toNanos(250);

  /** How long an idle process waits before it asks a busy one for a look at what changed. */
  private static final long PATIENCE = TimeUnit.SECONDS.toNanos(1);

  private final Path folder;
  private final LockFile lock;
  private final Runnable onOutsideChange;
  private @Nullable Open open;
  private long seenCommits;
  private boolean announced;
  private long since;

  private record Open(Tables tables, WriteBehind behind) {}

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
      return open.tables();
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
    long commits = lock.readCommits();
    Path file = folder.resolve(FILE);
    if (commits > 0 && (!Files.exists(file) || Files.size(file) == 0)) {
      throw new StoreException(SqlErrors.damaged(FILE + " is missing or empty"));
    }
    OwnerOnly.createFileIfAbsent(file);
    String url = "jdbc:h2:file:" + folder.toAbsolutePath().resolve("store") + OPTIONS;
    Sql sql = new Sql(DriverManager.getConnection(url), Dialect.H2);
    Open opened;
    try {
      opened = recover(sql, commits);
    } catch (IOException | RuntimeException e) {
      sql.close();
      throw e;
    }
    open = opened;
    Tables tables = opened.tables();
    boolean changedOutside = commits != seenCommits;
    seenCommits = commits;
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

  /** The journal speaks the format that it was written in, so it comes before any migration. */
  private Open recover(Sql sql, long commits) throws IOException {
    int format = Schema.format(sql, Schema.MIGRATIONS);
    WriteBehind behind = new WriteBehind(sql, new Journal(folder));
    try {
      behind.recover();
      // H2 silently falls back to an older state when the end of its file is lost.
      if (behind.commits() < commits) {
        throw new StoreException(SqlErrors.damaged("it lacks its latest changes"));
      }
      if (format < Schema.MIGRATIONS.size()) {
        behind.checkpoint();
        Schema.migrate(sql, Schema.MIGRATIONS);
        sql.commitAndSync();
      }
    } catch (IOException | RuntimeException e) {
      behind.close();
      throw e;
    }
    sql.writeBehind(behind);
    return new Open(Tables.on(sql, lock.worker), behind);
  }

  @Override
  public void commit(Tables tables) throws StoreException {
    WriteBehind behind = Objects.requireNonNull(open).behind();
    if (!behind.hasUncommitted()) {
      return;
    }
    try {
      behind.commit();
      lock.writeCommits(behind.commits());
      seenCommits = behind.commits();
    } catch (IOException e) {
      disconnect();
      throw SqlErrors.explain("write to the store", e);
    }
  }

  @Override
  public void rollback() {
    if (open != null) {
      open.tables().changes().discard();
      // H2 can only go back to its checkpoint, and opening it again does the rest.
      if (open.behind().hasUncommitted() || open.tables().sql().hasFailed()) {
        disconnect();
      }
    }
  }

  @Override
  public void pause(boolean idle) {
    try {
      long elapsed = System.nanoTime() - since;
      if (open != null) {
        boolean leaving = (idle || elapsed > SHORTEST_TURN) && lock.someoneWaits();
        if (idle || leaving || open.behind().isCheckpointDue()) {
          open.behind().checkpoint();
        }
        if (leaving) {
          disconnect();
        }
      } else if (lock.readCommits() != seenCommits
          && (elapsed > PATIENCE || !lock.someoneHasTheTurn())) {
        seenCommits = lock.readCommits();
        onOutsideChange.run();
      }
    } catch (IOException e) {
      disconnect(); // The next transaction meets the same fault, and has a caller to tell.
    }
  }

  @Override
  public void close() {
    try {
      if (open != null) {
        open.behind().checkpoint();
      }
    } catch (StoreException ignored) {
      // Every commit is still in the journal.
    }
    disconnect();
    lock.close();
  }

  /**
   * Gives up all that H2 has not checkpointed, which the journal brings back if it was committed.
   */
  private void disconnect() {
    if (open != null) {
      open.tables().sql().close();
      open.behind().close();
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
