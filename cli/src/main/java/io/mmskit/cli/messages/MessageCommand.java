package io.mmskit.cli.messages;

import io.mmskit.cli.Failure;
import io.mmskit.cli.Shell;
import io.mmskit.transaction.DraftException;
import io.mmskit.transaction.store.StoreException;
import java.util.NoSuchElementException;
import java.util.concurrent.Callable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

/** A command that acts on one message. */
abstract class MessageCommand implements Callable<Integer> {
  @Parameters(paramLabel = "ID", description = "The message, as 'mms list' numbers it.")
  long id;

  @Mixin final WorkOptions options;

  MessageCommand(Shell shell) {
    options = new WorkOptions(shell);
  }

  /** Returns the exit status. */
  abstract int act(Session session) throws StoreException, InterruptedException;

  @Override
  public final Integer call() throws StoreException, InterruptedException {
    try (Session session = Session.forMessage(options, id)) {
      return act(session);
    } catch (IllegalStateException | NoSuchElementException | DraftException e) {
      throw new Failure(String.valueOf(e.getMessage()), e);
    }
  }
}
