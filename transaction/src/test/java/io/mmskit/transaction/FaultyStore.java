package io.mmskit.transaction;

import io.mmskit.core.Bytes;
import io.mmskit.transaction.store.PduPersister;
import io.mmskit.transaction.store.StoreException;

/** Offers a fault before and after everything that a store does. */
record FaultyStore(PduPersister store, FaultPoint faultPoint) implements PduPersister {
  interface FaultPoint {
    void reached() throws StoreException;
  }

  @Override
  public <T> T transact(Work<T> work) throws StoreException {
    faultPoint.reached();
    T result = store.transact(work);
    faultPoint.reached();
    return result;
  }

  @Override
  public void saveBody(String name, Bytes body) throws StoreException {
    faultPoint.reached();
    store.saveBody(name, body);
    faultPoint.reached();
  }

  @Override
  public Bytes body(String name) throws StoreException {
    return store.body(name);
  }

  @Override
  public void deleteBody(String name) throws StoreException {
    faultPoint.reached();
    store.deleteBody(name);
  }

  @Override
  public void close() {}
}
