package io.mmskit.transaction.internal.sql;

import io.mmskit.transaction.store.StoreException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/**
 * Runs transactions on threads of its own, one for each connection. Callers that wait at the same
 * time share one commit and one disk sync. No caller's interrupt reaches the database, where it
 * would close H2's file for everyone.
 */
final class Committer {
  private static final long IDLE_MILLIS = 50;
  private static final long RETRY_NANOS = TimeUnit.SECONDS.toNanos(30);

  private final BlockingQueue<Request<?>> requests = new LinkedBlockingQueue<>();
  private final List<Thread> threads = new ArrayList<>();
  private final Request<Boolean> stop = new Request<>(tables -> true);
  private final int batchSize;
  private volatile boolean closed;

  interface SqlWork<T> {
    T run(Tables tables) throws StoreException;
  }

  Committer(int batchSize) {
    this.batchSize = batchSize;
  }

  synchronized void start(Database database) {
    Thread thread = new Thread(() -> serve(database), "mmskit-store");
    thread.setDaemon(true);
    threads.add(thread);
    thread.start();
  }

  /** Waits through an interrupt, since the caller has to learn whether the work was committed. */
  <T> T transact(SqlWork<T> work) throws StoreException {
    Request<T> request = new Request<>(work);
    synchronized (this) {
      if (closed) {
        throw new StoreException("the store is closed");
      }
      requests.add(request);
    }
    try {
      return request.outcome.join();
    } catch (CompletionException e) {
      if (e.getCause() instanceof StoreException failure) {
        throw failure;
      }
      if (e.getCause() instanceof Error error) {
        throw error;
      }
      throw e.getCause() instanceof RuntimeException failure ? failure : e;
    }
  }

  /** Finishes the transactions that are waiting, then closes the connections. */
  void close() {
    synchronized (this) {
      closed = true;
      requests.add(stop);
    }
    boolean interrupted = false;
    for (Thread thread : threads) {
      while (thread.isAlive()) {
        try {
          thread.join();
        } catch (InterruptedException e) {
          interrupted = true;
        }
      }
    }
    if (interrupted) {
      Thread.currentThread().interrupt();
    }
  }

  private void serve(Database database) {
    List<Request<?>> batch = new ArrayList<>();
    boolean stopping = false;
    while (!stopping) {
      Request<?> first = next();
      if (first != null) {
        batch.add(first);
        requests.drainTo(batch, batchSize - 1);
        stopping = batch.remove(stop);
        commit(database, batch);
        batch.clear();
      }
      try {
        database.pause(first == null);
      } catch (RuntimeException | Error e) {
        database.rollback(); // This thread must live, or every caller would wait for ever.
      }
    }
    requests.add(stop); // For the other threads.
    database.close();
  }

  private @Nullable Request<?> next() {
    try {
      return requests.poll(IDLE_MILLIS, TimeUnit.MILLISECONDS);
    } catch (InterruptedException e) {
      return null;
    }
  }

  private void commit(Database database, List<Request<?>> batch) {
    for (int tries = 0; !batch.isEmpty(); tries++) {
      boolean inWork = false;
      try {
        Tables tables = database.begin();
        inWork = true;
        for (Request<?> request : batch) {
          request.run(tables);
        }
        inWork = false;
        database.commit(tables);
        batch.forEach(Request::succeed);
        return;
      } catch (StoreException | RuntimeException | Error e) {
        database.rollback();
        if (inWork && batch.size() > 1) {
          // One caller's fault must not fail the others.
          batch.forEach(request -> commit(database, Collections.singletonList(request)));
          return;
        }
        if (!(e instanceof StoreException failure && worthRetrying(failure, batch.get(0)))) {
          batch.forEach(request -> request.outcome.completeExceptionally(e));
          return;
        }
        sleep(Math.min(10L * tries, 500));
      }
    }
  }

  private boolean worthRetrying(StoreException failure, Request<?> request) {
    return !closed
        && SqlErrors.isPassing(failure)
        && System.nanoTime() - request.madeAt < RETRY_NANOS;
  }

  static void sleep(long millis) {
    try {
      Thread.sleep(millis);
    } catch (InterruptedException ignored) {
      // Only the store's own threads sleep here, and they end by close().
    }
  }

  private static final class Request<T> {
    final CompletableFuture<T> outcome = new CompletableFuture<>();
    final long madeAt = System.nanoTime();
    private final SqlWork<T> work;
    private @Nullable T result;

    Request(SqlWork<T> work) {
      this.work = work;
    }

    void run(Tables tables) throws StoreException {
      result = work.run(tables);
      tables.changes().flush();
    }

    void succeed() {
      outcome.complete(result);
    }
  }
}
