package io.mmskit.transaction;

import io.mmskit.transaction.internal.engine.Engine;
import io.mmskit.transaction.internal.engine.Snapshots;
import io.mmskit.transaction.store.StoreException;
import java.util.List;

/**
 * The durable queue behind an {@link MmsClient}, which runs its downloads, uploads and
 * acknowledgements. It works by itself unless the client was built with {@code background(false)}.
 */
public final class TransactionService {
  private final Engine engine;

  /** What the queue holds for one message, its acknowledgements included. */
  public enum Work {
    NONE,
    /** For a later try, its own or an earlier message's, or for a worker that can do it. */
    WAITING,
    /** It runs in some process, is due in this one, or is in line behind such work. */
    UNDER_WAY
  }

  TransactionService(Engine engine) {
    this.engine = engine;
  }

  /**
   * Does all work that is due, and what that leads to, and returns when none runs or is due.
   *
   * @throws StoreException if some of the work could not be recorded; it stays queued
   */
  public void runDue() throws StoreException, InterruptedException {
    engine.runDue();
  }

  /** Makes all work that waits for its next try due now. */
  public void retryNow() throws StoreException {
    engine.retryNow();
  }

  /** Reports the default profile's network. */
  public void reportNetwork(NetworkState state) throws StoreException {
    reportNetwork(engine.defaultProfile(), state);
  }

  /** Work waits while a profile's network is down, and is all tried at once when it returns. */
  public void reportNetwork(String profile, NetworkState state) throws StoreException {
    engine.reportNetwork(profile, state);
  }

  public Work workOn(long messageId) throws StoreException {
    return Snapshots.workOn(engine, messageId);
  }

  /** The queues that are not empty: the cheap part of {@link #status}. */
  public List<QueueStatus.Queue> queues() throws StoreException {
    return Snapshots.queues(engine);
  }

  /** Queues, outcomes and latencies. It counts every message, so ask only now and then. */
  public QueueStatus status() throws StoreException {
    return Snapshots.take(engine);
  }
}
