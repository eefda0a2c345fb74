package io.mmskit.cli.messages;

import io.mmskit.cli.Exit;
import io.mmskit.cli.Shell;
import io.mmskit.cli.profile.StoreOption;
import io.mmskit.transaction.MmsClient;
import io.mmskit.transaction.store.StoreException;
import java.util.concurrent.Callable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** A command that only reads the store. */
abstract class StoreCommand implements Callable<Integer> {
  final Shell shell;

  @Mixin private final StoreOption store;

  @Option(names = "--json", description = "Print JSON Lines.")
  boolean json;

  StoreCommand(Shell shell) {
    this.shell = shell;
    store = new StoreOption(shell);
  }

  /** Returns the exit status. */
  abstract int read(MmsClient client) throws StoreException;

  /** Whether a store that does not exist yet is merely an empty result. */
  boolean lists() {
    return false;
  }

  @Override
  public final Integer call() throws StoreException {
    if (lists() && !StoreOpener.exists(store)) {
      shell.err().line("there is no store in " + store.folder() + " yet");
      return Exit.DONE;
    }
    try (MmsClient client = StoreOpener.reader(store, shell)) {
      return read(client);
    }
  }
}
