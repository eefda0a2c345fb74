package io.mmskit.transaction.internal.engine;

import io.mmskit.core.DecodeOptions;
import io.mmskit.transaction.Event;
import io.mmskit.transaction.NetworkState;
import io.mmskit.transaction.StoreTrouble;
import io.mmskit.transaction.TransactionSettings;
import io.mmskit.transaction.store.PduPersister;
import io.mmskit.transaction.store.StoreException;
import java.time.Duration;
import java.time.Instant;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.Executor;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.RejectedExecutionException;
import java.util.function.Consumer;

/** Holds the engine's parts together, from start to close. */
public final class Engine {
  private static final Duration AFTER_ABORT = Duration.ofSeconds(5);
  private static final Duration LISTENER_GRACE = Duration.ofSeconds(2);

  public final PduPersister store;
  public final Inbox inbox = new Inbox(this);
  public final Outbox outbox = new Outbox(this);
  public final Actions actions = new Actions(this);
  public final Reading reading = new Reading(this);
  public final Outcomes outcomes = new Outcomes(this);

  final EngineOptions options;
  final DecodeOptions decodeOptions;
  final Leases leases;
  final Scheduler scheduler;

  private final Map<String, Profile> profiles = new LinkedHashMap<>();
  private final List<Subscription> subscriptions = new CopyOnWriteArrayList<>();
  private final ExecutorService ownThreads =
      Executors.newCachedThreadPool(work -> daemon(work, "mmskit-worker"));
  private final Executor executor;
  private boolean closed;

  public Engine(PduPersister store, EngineOptions options) {
    this.store = store;
    this.options = options;
    decodeOptions = DecodeOptions.DEFAULT.withLimits(options.limits);
    executor = options.executor != null ? options.executor : ownThreads;
    options.profiles.forEach(
        (name, settings) -> profiles.put(name, new Profile(name, settings, options)));
    leases = new Leases(this, options.lease);
    scheduler = new Scheduler(this, profiles.values(), leases);
  }

  public void start() throws StoreException {
    store.watch(
        () -> {
          scheduler.wakeAll();
          tellOfChanges();
        });
    for (Consumer<? super Event> listener : options.listeners) {
      subscribe(listener);
    }
    for (Profile profile : profiles.values()) {
      if (options.background) {
        reconsiderWaiting(profile.name);
      }
      if (profile.transport != null) {
        profile.transport.start(new TransportReceiver(this, profile));
      }
    }
    if (options.background) {
      daemon(scheduler::runForever, "mmskit-scheduler").start();
    }
  }

  public String defaultProfile() {
    return profiles.keySet().iterator().next();
  }

  /** To the millisecond, as the store keeps it. */
  public Instant now() {
    return Instant.ofEpochMilli(options.clock.millis());
  }

  public void configure(String profile, TransactionSettings settings) throws StoreException {
    profile(profile).configure(settings);
    reconsiderWaiting(profile);
    scheduler.wakeAll();
  }

  public void reportNetwork(String name, NetworkState state) throws StoreException {
    Profile profile = profile(name);
    NetworkState before = profile.network;
    profile.network = state;
    if (state != before && profile.isOnline()) {
      update(ledger -> hasten(ledger, profile));
    }
    scheduler.wakeAll();
  }

  public void retryNow() throws StoreException {
    update(
        ledger -> {
          for (Profile profile : profiles.values()) {
            hasten(ledger, profile);
          }
        });
  }

  public void runDue() throws StoreException, InterruptedException {
    scheduler.runUntilIdle();
  }

  /** Takes nothing new, lets what runs finish for a while, stops the rest, and closes the store. */
  public synchronized void close() throws StoreException {
    if (closed) {
      return;
    }
    closed = true;
    boolean interrupted = Thread.interrupted();
    try {
      if (!scheduler.stop(options.closeTimeout)) {
        leases.abortAll();
      }
      closeTransports();
      if (scheduler.stop(AFTER_ABORT)) {
        profiles.values().forEach(profile -> profile.bearer.idle());
      }
      long deadline = System.nanoTime() + LISTENER_GRACE.toNanos();
      for (Subscription subscription : subscriptions) {
        subscription.close(deadline);
      }
    } catch (InterruptedException e) {
      interrupted = true;
      leases.abortAll();
      closeTransports();
      subscriptions.forEach(Subscription::stop);
    } finally {
      outcomes.close();
      ownThreads.shutdown();
      profiles.values().forEach(profile -> profile.bearer.close());
      store.close();
      if (interrupted) {
        Thread.currentThread().interrupt();
      }
    }
  }

  Optional<Profile> findProfile(String name) {
    return Optional.ofNullable(profiles.get(name));
  }

  Profile profile(String name) {
    return findProfile(name)
        .orElseThrow(
            () -> new IllegalArgumentException("this client has no profile '" + name + "'"));
  }

  <T> T transact(Ledger.Work<T> work) throws StoreException {
    return new Commit<>(this, work).run();
  }

  void update(Ledger.Step step) throws StoreException {
    transact(
        ledger -> {
          step.run(ledger);
          return true;
        });
  }

  void subscribe(Consumer<? super Event> listener) throws StoreException {
    long cursor = store.transact(tables -> tables.changes().lastCursor());
    Subscription subscription = new Subscription(store, cursor, listener);
    subscriptions.add(subscription);
    subscription.start();
  }

  void tellOfChanges() {
    subscriptions.forEach(Subscription::storeChanged);
  }

  void publish(Event event) {
    subscriptions.forEach(subscription -> subscription.offer(event));
  }

  /** For a failure that has no caller to throw to. */
  void storeFailed(StoreException e) {
    Log.storeFailed(e);
    publish(new StoreTrouble(String.valueOf(e.getMessage())));
  }

  /** On a worker thread, or on this one if the executor takes no more. */
  void runApart(Runnable work) {
    try {
      executor.execute(work);
    } catch (RejectedExecutionException e) {
      work.run();
    }
  }

  private void reconsiderWaiting(String profile) throws StoreException {
    update(ledger -> ledger.queue.hasten(Lane.TIMER.of(profile)));
  }

  private void closeTransports() {
    for (Profile profile : profiles.values()) {
      if (profile.transport != null) {
        profile.transport.close();
      }
    }
  }

  private static void hasten(Ledger ledger, Profile profile) throws StoreException {
    for (Lane lane : Lane.values()) {
      ledger.queue.hasten(lane.of(profile.name));
    }
  }

  static Thread daemon(Runnable work, String name) {
    Thread thread = new Thread(work, name);
    thread.setDaemon(true);
    return thread;
  }
}
