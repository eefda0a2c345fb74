package io.mmskit.transaction.store;

import java.nio.file.Path;
import org.junit.jupiter.api.io.TempDir;

class EmbeddedStoreTest extends PduPersisterContract {
  @TempDir Path folder;

  @Override
  protected PduPersister open() throws StoreException {
    return Stores.embedded(folder);
  }
}
