package io.mmskit.transaction.internal.engine;

import io.mmskit.transaction.store.StoreException;
import io.mmskit.transaction.store.Task;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/**
 * Starts work when it is due and its lane has room. It keeps one due time per lane and nothing per
 * task, and asks the store only when that time has come.
 */
final class Scheduler {
  /** The wall clock may jump, as after a suspend, so no wait is trusted for longer. */
  private static final Duration LONGEST_WAIT = Duration.ofSeconds(10);

  static final Duration AFTER_FAILURE = Duration.ofSeconds(5);
  private static final Duration SWEEP_INTERVAL = Duration.ofHours(1);

  private final Engine engine;
  private final Leases leases;
  private final Map<String, LaneState> lanes = new LinkedHashMap<>();
  private Instant renewAt = Task.NEVER;
  private Instant sweepAt = Instant.EPOCH;
  private int busy;
  private int drivers;
  private boolean stopped;
  private @Nullable Throwable failure;

  private interface Job {
    void run() throws StoreException;
  }

  Scheduler(Engine engine, Collection<Profile> profiles, Leases leases) {
    this.engine = engine;
    this.leases = leases;
    for (Profile profile : profiles) {
      for (Lane lane : Lane.values()) {
        lanes.put(lane.of(profile.name), new LaneState(profile, lane, engine.options));
      }
    }
  }

  synchronized void wake(String lane, Instant due) {
    LaneState state = lanes.get(lane);
    if (state != null && due.isBefore(state.due)) {
      state.due = due;
      notifyAll();
    }
  }

  /** Whether this process would take a lane's due work now. */
  boolean canWork(String lane) {
    LaneState state = lanes.get(lane);
    return state != null && state.profile.canWork(state.lane);
  }

  /** Has every lane looked at afresh. */
  synchronized void wakeAll() {
    lanes.values().forEach(state -> state.due = Instant.EPOCH);
    notifyAll();
  }

  /** Room for one task that is about to be stored, if it would be the next to run anyway. */
  synchronized @Nullable LaneState reserve(String lane, Instant now) {
    LaneState state = lanes.get(lane);
    if (state == null || drivers == 0 || stopped || !state.hasRoom() || !state.due.isAfter(now)) {
      return null;
    }
    occupy(state, 1);
    return state;
  }

  /** Runs a transaction in reserved room; without one, only gives the room back. */
  void startReserved(LaneState state, @Nullable Transaction transaction) {
    if (transaction != null) {
      leases.started(transaction);
    }
    spawn(() -> run(state, transaction));
  }

  /** Works until {@link #stop}. */
  void runForever() {
    try {
      drive(false);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  /** Works until nothing runs or is due, and then throws the first failure that it met. */
  void runUntilIdle() throws StoreException, InterruptedException {
    takeFailure();
    wakeAll();
    drive(true);
    Throwable met = takeFailure();
    if (met instanceof StoreException storeFailure) {
      throw storeFailure;
    }
    if (met instanceof RuntimeException bug) {
      throw bug;
    }
    if (met instanceof Error error) {
      throw error;
    }
  }

  /** Starts nothing more, and returns whether all that ran has ended within the time. */
  synchronized boolean stop(Duration patience) throws InterruptedException {
    stopped = true;
    notifyAll();
    long deadline = System.nanoTime() + patience.toNanos();
    while (busy > 0 && deadline - System.nanoTime() > 0) {
      TimeUnit.NANOSECONDS.timedWait(this, deadline - System.nanoTime());
    }
    return busy == 0;
  }

  private void drive(boolean untilIdle) throws InterruptedException {
    countDrivers(1);
    try {
      List<Runnable> steps;
      do {
        steps = awaitSteps(untilIdle);
        steps.forEach(Runnable::run);
      } while (!steps.isEmpty());
    } finally {
      countDrivers(-1);
    }
  }

  private synchronized void countDrivers(int change) {
    drivers += change;
  }

  private synchronized void occupy(LaneState state, int count) {
    state.running += count;
    busy += count;
    if (renewAt.equals(Task.NEVER) && count > 0) {
      renewAt = engine.now().plus(leases.renewalInterval());
      notifyAll();
    }
  }

  /** What the driving thread is to do next, outside the lock; nothing once it is to return. */
  private synchronized List<Runnable> awaitSteps(boolean untilIdle) throws InterruptedException {
    List<Runnable> steps = new ArrayList<>();
    while (!stopped) {
      Instant now = engine.now();
      Instant next = Backoff.earliest(now.plus(LONGEST_WAIT), Backoff.earliest(renewAt, sweepAt));
      if (!renewAt.isAfter(now)) {
        // First, so that after a jump of the clock no claim takes what still runs here.
        renewAt = busy == 0 ? Task.NEVER : now.plus(leases.renewalInterval());
        steps.add(() -> attempt(leases::renew));
      }
      if (!sweepAt.isAfter(now)) {
        sweepAt = now.plus(SWEEP_INTERVAL);
        busy++;
        steps.add(() -> spawn(() -> attempt(() -> Housekeeping.sweep(engine))));
      }
      for (LaneState state : lanes.values()) {
        next = Backoff.earliest(next, state.readyAt());
        if (!state.readyAt().isAfter(now)) {
          int room = state.limit - state.running;
          state.claiming = true;
          state.due = Task.NEVER;
          busy++;
          steps.add(() -> spawn(() -> claimAndRun(state, room)));
        }
      }
      if (!steps.isEmpty() || (untilIdle && busy == 0)) {
        break;
      }
      wait(Math.max(1, Duration.between(now, next).toMillis()));
    }
    return steps;
  }

  private void claimAndRun(LaneState state, int room) {
    Leases.Claim claim;
    try {
      claim = leases.claim(state.profile, state.lane, room);
    } catch (StoreException | RuntimeException | VirtualMachineError e) {
      note(e);
      claim = new Leases.Claim(new ArrayList<>(), engine.now().plus(AFTER_FAILURE));
    }
    List<Transaction> taken = claim.transactions();
    synchronized (this) {
      state.claiming = false;
      state.due = Backoff.earliest(state.due, claim.nextDue());
      occupy(state, taken.size());
      notifyAll();
    }
    taken.forEach(transaction -> startReserved(state, transaction));
    releaseBearerIfIdle(state.profile);
  }

  private void run(LaneState state, @Nullable Transaction transaction) {
    try {
      if (transaction != null) {
        Log.started(transaction.task);
        attempt(transaction::run);
      }
    } finally {
      if (transaction != null) {
        leases.finished(transaction);
      }
      vacate(state);
      releaseBearerIfIdle(state.profile);
    }
  }

  private synchronized void vacate(LaneState state) {
    if (state.running-- == state.limit) {
      notifyAll();
    }
  }

  private void releaseBearerIfIdle(Profile profile) {
    if (engine.options.bearer != null && !needsBearer(profile)) {
      profile.bearer.idle();
    }
  }

  private synchronized boolean needsBearer(Profile profile) {
    Instant now = engine.now();
    return lanes.values().stream()
        .filter(state -> state.profile.equals(profile) && state.lane.needsBearer())
        .anyMatch(state -> state.running > 0 || state.claiming || !state.readyAt().isAfter(now));
  }

  /** Runs what has already been counted as busy. */
  private void spawn(Runnable work) {
    engine.runApart(
        () -> {
          try {
            work.run();
          } finally {
            done();
          }
        });
  }

  private synchronized void done() {
    if (--busy == 0) {
      notifyAll();
    }
  }

  /** A task whose job fails keeps its lease, and comes due again when that ends. */
  private void attempt(Job job) {
    try {
      job.run();
    } catch (StoreException | RuntimeException | VirtualMachineError e) {
      note(e);
    }
  }

  private synchronized void note(Throwable e) {
    if (e instanceof StoreException storeFailure) {
      engine.storeFailed(storeFailure);
    } else {
      Log.unexpected("a transaction", e);
    }
    if (failure == null) {
      failure = e;
    }
  }

  private synchronized @Nullable Throwable takeFailure() {
    Throwable taken = failure;
    failure = null;
    return taken;
  }
}
