package io.mmskit.transaction.internal.sql;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicLong;

/** A folder of bodies, whose one sync serves every file that was created before it. */
final class BodyFolder {
  private final Path path;
  private final AtomicLong created = new AtomicLong();
  private volatile long synced;

  BodyFolder(Path path) {
    this.path = path;
  }

  /** Returns the number to give to {@link #syncUpTo}. */
  long create(Path file) throws IOException {
    if (created.get() == 0) {
      synchronized (this) {
        OwnerOnly.createFolder(Objects.requireNonNull(path.getParent()));
        OwnerOnly.createFolder(path);
      }
    }
    OwnerOnly.createFile(file);
    return created.incrementAndGet();
  }

  void syncUpTo(long number) throws IOException {
    if (synced >= number) {
      return;
    }
    synchronized (this) {
      if (synced < number) {
        long covered = created.get();
        OwnerOnly.syncFolder(path);
        synced = covered;
      }
    }
  }
}
