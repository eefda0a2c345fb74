package io.mmskit.transaction.internal.engine;

import io.mmskit.transaction.Progress;
import io.mmskit.transaction.TransferException;
import io.mmskit.transaction.internal.http.Exchange;
import io.mmskit.transaction.internal.http.MmscLink;
import io.mmskit.transaction.store.StoreException;
import io.mmskit.transaction.store.Task;
import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.util.Optional;

/**
 * One try at one task, under a lease. It writes only through {@link #commit}, which does nothing
 * once the lease is lost: that is what keeps a paused worker from overwriting newer state.
 */
abstract class Transaction {
  static final Duration NO_LINK_WAIT = Duration.ofMinutes(1);

  final Engine engine;
  final Profile profile;
  final Task task;
  final Exchange exchange = new Exchange();

  interface Request<T> {
    T over(MmscLink link) throws TransferException;
  }

  Transaction(Engine engine, Profile profile, Task task) {
    this.engine = engine;
    this.profile = profile;
    this.task = task;
  }

  static Transaction of(Engine engine, Profile profile, Task leased) {
    return switch (TaskKind.of(leased)) {
      case RETRIEVE -> new RetrieveTransaction(engine, profile, leased);
      case ANSWER -> new AnswerTransaction(engine, profile, leased);
      case SEND -> new SendTransaction(engine, profile, leased);
      case SEND_SMS -> new SmsTransaction(engine, profile, leased);
      case EXPIRE, ERASE -> new TimerTransaction(engine, profile, leased);
    };
  }

  /**
   * Runs in the commit that takes the task.
   *
   * @param found the task before this lease; if it had one, its last worker vanished
   * @return false if the task was settled here and needs no {@link #run}
   */
  abstract boolean begin(Ledger ledger, Task found) throws StoreException;

  /** Does the work, and ends by removing or rescheduling the task. */
  abstract void run() throws StoreException;

  /** Returns false, having done nothing, if the task is no longer this worker's. */
  final boolean commit(Ledger.Step step) throws StoreException {
    boolean held =
        engine.transact(
            ledger -> {
              if (!ledger.queue.stillHeld(task).isPresent()) {
                return false;
              }
              step.run(ledger);
              return true;
            });
    if (!held) {
      Log.leaseLost(task);
    }
    return held;
  }

  /** Lets a request's body out only after the step is committed. */
  final void commitBeforeUpload(Ledger.Step step) {
    exchange.beforeUpload(
        () -> {
          if (!commit(step)) {
            throw new IOException("the work was withdrawn");
          }
        });
  }

  final void reportProgress() {
    exchange.onProgress(
        (bytes, total) -> engine.publish(new Progress(task.messageId(), bytes, total)));
  }

  final <T> T request(Request<T> request) throws TransferException, BearerLink.Unavailable {
    MmscLink link = profile.bearer.acquire(profile.settings());
    try {
      return request.over(link);
    } catch (TransferException e) {
      Log.failed(task, e.stage(), exchange.status());
      throw e;
    } finally {
      profile.bearer.release();
    }
  }

  /** Plans the next try, no later than the deadline. Being offline or closed costs no attempt. */
  final void tryLater(Ledger ledger, IOException failure, Instant deadline) throws StoreException {
    if (exchange.wasAborted() || !profile.isOnline()) {
      ledger.queue.reschedule(task, ledger.now, task.attempts());
    } else if (failure instanceof BearerLink.Unavailable) {
      ledger.queue.reschedule(task, ledger.now.plus(NO_LINK_WAIT), task.attempts());
    } else {
      backOff(ledger, exchange.retryAfter(), deadline);
    }
  }

  final void backOff(Ledger ledger, Optional<String> retryAfter, Instant deadline)
      throws StoreException {
    Instant next = Backoff.next(task, ledger.now, retryAfter);
    ledger.queue.reschedule(task, Backoff.earliest(next, deadline), task.attempts() + 1);
  }

  /** Whether the server says that the URL is no more. */
  final boolean isGone() {
    return exchange.status() == 404 || exchange.status() == 410;
  }

  /** For a failed POST. A gateway's 500, 502 or 504 may well come after the MMSC took it. */
  final boolean surelyNotAccepted() {
    int status = exchange.status();
    return !exchange.wasUploaded() || (status >= 300 && status < 500) || status == 503;
  }

  final String describe(IOException failure) {
    return exchange.wasAborted() ? "stopped in mid-transfer" : String.valueOf(failure.getMessage());
  }
}
