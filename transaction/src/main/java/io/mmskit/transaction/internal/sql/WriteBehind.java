package io.mmskit.transaction.internal.sql;

import io.mmskit.transaction.store.StoreException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Makes H2's commits cheap. Syncing H2 rewrites a path through every table and index, so a commit
 * only appends its statements to a {@link Journal}, and H2 stays in one open transaction until the
 * next checkpoint. After a crash H2 is back at its last checkpoint, and the journal is run again.
 * Meanwhile {@link Rows} keep changed rows to themselves, and H2 sees only how each ends up.
 */
final class WriteBehind {
  private static final String CHECKPOINT = "checkpoint";
  private static final String COMMITS = "commits";
  private static final String SAVE_COUNTER = "MERGE INTO mms_counters VALUES (?, ?)";
  private static final int LONGEST_JOURNAL = 8 << 20;

  private final Sql sql;
  private final Journal journal;
  private final Statements uncommitted = new Statements();
  private final List<Rows<?>> tables = new ArrayList<>();

  /** The last id given in each table, and the numbers of the last commit and checkpoint. */
  private final Map<String, Long> counters = new HashMap<>();

  private final Set<String> advanced = new HashSet<>();

  WriteBehind(Sql sql, Journal journal) {
    this.sql = sql;
    this.journal = journal;
  }

  /** Brings H2 up to the journal's last commit. */
  void recover() throws IOException {
    sql.execute("CREATE TABLE IF NOT EXISTS mms_counters (name VARCHAR PRIMARY KEY, last BIGINT)");
    readCounters();
    journal.startAt(last(CHECKPOINT));
    long replayed = 0;
    for (ByteBuffer record = journal.next(); record != null; record = journal.next()) {
      Statements.replay(record, sql::apply);
      replayed++;
    }
    if (replayed > 0) {
      journal.sync(); // Its writer may have been killed before it did.
      readCounters();
      counters.merge(COMMITS, replayed, Long::sum);
    }
  }

  void register(Rows<?> rows) {
    tables.add(rows);
  }

  long last(String table) {
    return counters.getOrDefault(table, 0L);
  }

  /** How many commits the store has had. */
  long commits() {
    return last(COMMITS);
  }

  long nextId(String table) {
    advanced.add(table);
    return counters.merge(table, 1L, Long::sum);
  }

  void log(String statement, @Nullable Object... parameters) {
    uncommitted.add(statement, parameters);
  }

  boolean hasUncommitted() {
    return !uncommitted.isEmpty();
  }

  /** Hands H2 the rows of every table that a statement names. */
  void flushFor(String statement) throws StoreException {
    for (Rows<?> rows : tables) {
      rows.flushIfNamedIn(statement);
    }
  }

  void commit() throws IOException {
    advanced.forEach(table -> log(SAVE_COUNTER, table, last(table)));
    advanced.clear();
    journal.append(uncommitted.take());
    counters.merge(COMMITS, 1L, Long::sum);
  }

  boolean isCheckpointDue() {
    return journal.size() > LONGEST_JOURNAL;
  }

  /** Only between commits. The new number is what ends the old journal, in the same H2 commit. */
  void checkpoint() throws StoreException {
    if (journal.size() == 0) {
      return;
    }
    for (Rows<?> rows : tables) {
      rows.flush();
    }
    counters.merge(CHECKPOINT, 1L, Long::sum);
    for (Map.Entry<String, Long> counter : counters.entrySet()) {
      sql.apply(SAVE_COUNTER, counter.getKey(), counter.getValue());
    }
    sql.commitAndSync();
    journal.startAt(last(CHECKPOINT));
  }

  void close() {
    journal.close();
  }

  private void readCounters() throws StoreException {
    record Counter(String name, long last) {}
    sql.list(row -> new Counter(row.getString(1), row.getLong(2)), "SELECT * FROM mms_counters")
        .forEach(counter -> counters.put(counter.name(), counter.last()));
  }
}
