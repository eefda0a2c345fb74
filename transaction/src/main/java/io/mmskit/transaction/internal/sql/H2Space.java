package io.mmskit.transaction.internal.sql;

import java.sql.Connection;
import java.sql.SQLException;
import org.h2.engine.SessionLocal;
import org.h2.jdbc.JdbcConnection;
import org.h2.mvstore.MVStoreException;

/** Keeps H2's file small. SQL offers this only on shutdown, or by a thread that never syncs. */
final class H2Space {
  private static final int FILL_PERCENT = 60;
  private static final int MOST_BYTES = 2 << 20;

  private H2Space() {}

  /** Marks live pages of sparse chunks, which the next commit then moves. */
  static void compact(Connection connection) throws SQLException {
    SessionLocal session = (SessionLocal) connection.unwrap(JdbcConnection.class).getSession();
    try {
      session.getDatabase().getStore().getMvStore().compact(FILL_PERCENT, MOST_BYTES);
    } catch (MVStoreException e) {
      throw new SQLException(e.getMessage(), e);
    }
  }
}
