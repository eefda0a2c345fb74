package io.mmskit.transaction.internal.sql;

import io.mmskit.transaction.store.StoreTransaction;

/** All tables, on one connection. */
record Tables(
    Sql sql,
    MessageTable messages,
    ChangeTable changes,
    TaskTable tasks,
    ConversationTable conversations,
    MemoTable memos,
    ParcelTable parcels)
    implements StoreTransaction {

  static Tables on(Sql sql, long worker) {
    return new Tables(
        sql,
        new MessageTable(sql),
        new ChangeTable(sql),
        new TaskTable(sql, worker),
        new ConversationTable(sql),
        new MemoTable(sql),
        new ParcelTable(sql));
  }

  /** Returns whether the connection can still be used. */
  boolean rollback() {
    changes.discard();
    return sql.rollback();
  }
}
