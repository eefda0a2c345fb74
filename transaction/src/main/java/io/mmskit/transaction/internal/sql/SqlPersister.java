package io.mmskit.transaction.internal.sql;

import io.mmskit.core.Bytes;
import io.mmskit.transaction.store.PduPersister;
import io.mmskit.transaction.store.StoreException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.ThreadLocalRandom;
import java.util.stream.Stream;
import javax.sql.DataSource;
import org.jspecify.annotations.Nullable;

/** The store on H2 or PostgreSQL. The two share all tables and statements but for the bodies. */
public final class SqlPersister implements PduPersister {
  private static final int H2_BATCH = 256;
  private static final int POSTGRES_CONNECTIONS = 4;

  private final Committer committer;
  private final Bodies bodies;
  private final List<Runnable> watchers = new CopyOnWriteArrayList<>();
  private @Nullable PostgresWatcher postgresWatcher;

  SqlPersister(Committer committer, Bodies bodies) {
    this.committer = committer;
    this.bodies = bodies;
  }

  public static SqlPersister embedded(Path folder) throws StoreException {
    SqlPersister store = new SqlPersister(new Committer(H2_BATCH), new BodyFiles(folder));
    try {
      OwnerOnly.createFolder(folder);
      if (isEmpty(folder)) {
        // A folder with other things in it is not ours to lock; our files in it still are.
        OwnerOnly.restrictFolder(folder);
      }
      store.committer.start(new H2Database(folder, store::tellWatchers));
    } catch (IOException e) {
      throw SqlErrors.explain("open the store in " + folder, e);
    }
    try {
      store.committer.transact(tables -> true);
      return store;
    } catch (StoreException e) {
      store.close();
      throw e;
    }
  }

  public static SqlPersister postgresql(DataSource source) throws StoreException {
    long worker = ThreadLocalRandom.current().nextLong(1, Long.MAX_VALUE);
    // Outside the committer, which would wait for a database that is not there.
    inOwnTransaction(source, tables -> migrate(tables.sql()));
    // PostgreSQL groups commits itself, and batches would deadlock with other workers' batches.
    Committer committer = new Committer(1);
    for (int i = 0; i < POSTGRES_CONNECTIONS; i++) {
      committer.start(new PostgresDatabase(source, worker));
    }
    SqlPersister store = new SqlPersister(committer, new BodyRows(committer));
    store.postgresWatcher = new PostgresWatcher(source, worker, store::tellWatchers);
    store.postgresWatcher.start();
    return store;
  }

  public static long copy(Path folder, DataSource target) throws StoreException {
    if (!Files.exists(folder.resolve(H2Database.FILE))) {
      throw new StoreException("there is no store in " + folder);
    }
    inOwnTransaction(target, tables -> migrate(tables.sql()));
    try (SqlPersister source = embedded(folder)) {
      return source.committer.transact(
          from ->
              inOwnTransaction(
                  target, to -> new StoreCopy(from.sql(), source.bodies, to.sql()).run()));
    }
  }

  @Override
  public <T> T transact(Work<T> work) throws StoreException {
    return committer.transact(work::run);
  }

  @Override
  public void saveBody(String name, Bytes body) throws StoreException {
    bodies.save(name, body);
  }

  @Override
  public Bytes body(String name) throws StoreException {
    return bodies.read(name);
  }

  @Override
  public void deleteBody(String name) throws StoreException {
    bodies.delete(name);
  }

  @Override
  public void watch(Runnable onOutsideChange) {
    watchers.add(onOutsideChange);
  }

  @Override
  public void close() {
    if (postgresWatcher != null) {
      postgresWatcher.close();
    }
    committer.close();
  }

  private void tellWatchers() {
    watchers.forEach(Runnable::run);
  }

  private static boolean migrate(Sql sql) throws StoreException {
    Schema.migrate(sql, Schema.MIGRATIONS);
    CommitMark.createTable(sql);
    return true;
  }

  private static <T> T inOwnTransaction(DataSource source, Committer.SqlWork<T> work)
      throws StoreException {
    PostgresDatabase database = new PostgresDatabase(source, 0);
    try {
      Tables tables = database.begin();
      T result = work.run(tables);
      database.commit(tables);
      return result;
    } finally {
      database.rollback();
      database.close();
    }
  }

  private static boolean isEmpty(Path folder) throws IOException {
    try (Stream<Path> entries = Files.list(folder)) {
      return !entries.findAny().isPresent();
    }
  }
}
