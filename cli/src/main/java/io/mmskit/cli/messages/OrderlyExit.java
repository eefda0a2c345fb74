package io.mmskit.cli.messages;

import io.mmskit.cli.Failure;
import io.mmskit.cli.Shell;
import io.mmskit.transaction.MmsClient;
import io.mmskit.transaction.store.StoreException;

/** Closes a client on Ctrl-C too, so that an upload under way can finish and be recorded. */
final class OrderlyExit implements AutoCloseable {
  private final MmsClient client;
  private final Thread hook;

  OrderlyExit(MmsClient client, Shell shell) {
    this.client = client;
    hook =
        new Thread(
            () -> {
              try {
                client.close();
              } catch (StoreException e) {
                shell.error(Failure.reason(e));
              }
            });
    Runtime.getRuntime().addShutdownHook(hook);
  }

  @Override
  public void close() throws StoreException {
    try {
      client.close();
    } finally {
      removeHook();
    }
  }

  private void removeHook() {
    try {
      Runtime.getRuntime().removeShutdownHook(hook);
    } catch (IllegalStateException alreadyExiting) {
      // The hook runs, and the process ends with it.
    }
  }
}
