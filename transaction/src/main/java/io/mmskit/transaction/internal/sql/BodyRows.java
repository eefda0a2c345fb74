package io.mmskit.transaction.internal.sql;

import io.mmskit.core.Bytes;
import io.mmskit.transaction.store.StoreException;

/** Each PDU in a row, for a store that several machines share. */
final class BodyRows implements Bodies {
  static final String INSERT = "INSERT INTO mms_bodies (name, pdu) VALUES (?, ?)";

  private final Committer committer;

  BodyRows(Committer committer) {
    this.committer = committer;
  }

  @Override
  public void save(String name, Bytes body) throws StoreException {
    update(INSERT, name, body);
  }

  @Override
  public Bytes read(String name) throws StoreException {
    String select = "SELECT pdu FROM mms_bodies WHERE name = ?";
    return committer
        .transact(tables -> tables.sql().first(row -> Bytes.wrap(row.getBytes(1)), select, name))
        .orElseThrow(() -> new StoreException("the store has no body named " + name));
  }

  @Override
  public void delete(String name) throws StoreException {
    update("DELETE FROM mms_bodies WHERE name = ?", name);
  }

  private void update(String statement, Object... parameters) throws StoreException {
    committer.transact(
        tables -> {
          tables.sql().update(statement, parameters);
          return true;
        });
  }
}
