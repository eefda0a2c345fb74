package io.mmskit.transaction.internal.sql;

import io.mmskit.core.Bytes;
import io.mmskit.transaction.store.PduPersister;
import io.mmskit.transaction.store.StoreException;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;

/** The real tables without a disk. Closing keeps everything, so a new client can take over. */
public final class MemoryStore implements PduPersister {
  private final Tables tables;
  private final Map<String, Bytes> bodies = new HashMap<>();

  public MemoryStore() {
    try {
      tables = Tables.on(new Sql(DriverManager.getConnection("jdbc:h2:mem:"), Dialect.H2), 1);
      Schema.migrate(tables.sql(), Schema.MIGRATIONS);
    } catch (SQLException | StoreException e) {
      throw new AssertionError(e);
    }
  }

  /** Much faster than a new one. */
  public synchronized void clear() throws StoreException {
    for (String table : Schema.NUMBERED_TABLES) {
      tables.sql().execute("TRUNCATE TABLE " + table + " RESTART IDENTITY");
    }
    for (String table : Schema.KEYED_TABLES) {
      tables.sql().execute("TRUNCATE TABLE " + table);
    }
    bodies.clear();
  }

  public synchronized Set<String> bodyNames() {
    return Set.copyOf(bodies.keySet());
  }

  @Override
  public synchronized <T> T transact(Work<T> work) throws StoreException {
    try {
      T result = work.run(tables);
      tables.changes().flush();
      tables.sql().commit();
      return result;
    } finally {
      tables.rollback();
    }
  }

  @Override
  public synchronized void saveBody(String name, Bytes body) {
    bodies.put(name, body);
  }

  @Override
  public synchronized Bytes body(String name) throws StoreException {
    if (!bodies.containsKey(name)) {
      throw new StoreException("no such body");
    }
    return bodies.get(name);
  }

  @Override
  public synchronized void deleteBody(String name) {
    bodies.remove(name);
  }

  @Override
  public void close() {}
}
