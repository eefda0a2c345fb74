package io.mmskit.transaction.internal.sql;

import io.mmskit.transaction.store.StoreException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.channels.FileLock;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/**
 * Lets processes take turns at one H2 file, with no socket that anybody else could reach.
 *
 * <p>Three kinds of lock lie on bytes past the file's end. A process holds {@code TURN} while it
 * has the database open, and {@code GATE} while it waits for that, which is how the holder knows to
 * give way. It holds the byte at its own number for as long as it lives.
 *
 * <p>The content is the number of commits that the store has had, in eight bytes.
 */
final class LockFile {
  static final String NAME = "store.lock";

  private static final long GATE = 1024;
  private static final long TURN = 1025;
  private static final long WAIT_SECONDS = 60;

  /** Closing any channel to a file drops all of a process's locks on it, so there is only one. */
  private static final Set<Path> OPEN = ConcurrentHashMap.newKeySet();

  final long worker = ThreadLocalRandom.current().nextLong(1L << 16, 1L << 62);
  private final Path path;
  private final FileChannel channel;
  private @Nullable FileLock turn;

  LockFile(Path store) throws IOException {
    path = store.toRealPath().resolve(NAME);
    if (!OPEN.add(path)) {
      throw new StoreException(
          "the store in " + store + " is already open in this process: share that PduPersister");
    }
    try {
      OwnerOnly.createFileIfAbsent(path);
      channel = FileChannel.open(path, StandardOpenOption.READ, StandardOpenOption.WRITE);
    } catch (IOException e) {
      OPEN.remove(path);
      throw e;
    }
  }

  /** Shows this process as alive until {@link #close}. */
  void announce() throws IOException {
    await(worker);
  }

  void takeTurn() throws IOException {
    FileLock gate = await(GATE);
    try {
      turn = await(TURN);
    } finally {
      gate.release();
    }
  }

  void endTurn() throws IOException {
    FileLock held = turn;
    turn = null;
    if (held != null) {
      held.release();
    }
  }

  boolean someoneWaits() throws IOException {
    return isHeldByAnother(GATE);
  }

  boolean someoneHasTheTurn() throws IOException {
    return isHeldByAnother(TURN);
  }

  boolean isAlive(long process) throws IOException {
    return process == worker || isHeldByAnother(process);
  }

  long readCommits() throws IOException {
    ByteBuffer content = ByteBuffer.allocate(Long.BYTES);
    channel.read(content, 0);
    return content.getLong(0);
  }

  void writeCommits(long commits) throws IOException {
    channel.write(ByteBuffer.allocate(Long.BYTES).putLong(0, commits), 0);
  }

  void close() {
    try {
      channel.close();
    } catch (IOException ignored) {
      // The locks end with the descriptor, whatever close reports.
    } finally {
      OPEN.remove(path);
    }
  }

  private boolean isHeldByAnother(long position) throws IOException {
    try (FileLock probe = channel.tryLock(position, 1, false)) {
      return probe == null;
    }
  }

  /** A blocking lock would wait for ever on a process that is suspended. */
  private FileLock await(long position) throws IOException {
    long start = System.nanoTime();
    while (System.nanoTime() - start < TimeUnit.SECONDS.toNanos(WAIT_SECONDS)) {
      FileLock lock = channel.tryLock(position, 1, false);
      if (lock != null) {
        return lock;
      }
      Committer.sleep(3);
    }
    throw new StoreException(
        "another process has kept the store for " + WAIT_SECONDS + " seconds: is it suspended?");
  }
}
