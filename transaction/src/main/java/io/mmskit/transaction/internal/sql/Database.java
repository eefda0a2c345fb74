package io.mmskit.transaction.internal.sql;

import io.mmskit.transaction.store.StoreException;

/** One connection's life, as the {@link Committer} thread that owns it sees it. */
interface Database {
  /** The tables, after connecting if need be. */
  Tables begin() throws StoreException;

  /** Makes the transaction durable. */
  void commit(Tables tables) throws StoreException;

  /** Undoes the transaction, and gives up a connection that is broken. */
  void rollback();

  /** Called between transactions, and every few dozen milliseconds while there are none. */
  default void pause(boolean idle) {}

  void close();
}
