package io.mmskit.cli.messages;

import io.mmskit.cli.Progress;
import io.mmskit.cli.Shell;
import org.jspecify.annotations.Nullable;

/** One progress bar, for whichever transfer moved last. It stays away once it is closed. */
final class TransferBar {
  private final Shell shell;
  private @Nullable Progress bar;
  private long messageId;
  private boolean closed;

  TransferBar(Shell shell) {
    this.shell = shell;
  }

  synchronized void show(io.mmskit.transaction.Progress progress) {
    if (closed) {
      return;
    }
    if (bar == null || progress.messageId() != messageId) {
      wipe();
      messageId = progress.messageId();
      bar = shell.progress("message " + messageId);
    }
    bar.update(progress.bytes(), progress.total());
  }

  synchronized void close() {
    closed = true;
    wipe();
  }

  private void wipe() {
    if (bar != null) {
      bar.close();
    }
  }
}
