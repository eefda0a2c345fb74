package io.mmskit.transaction.internal.engine;

import io.mmskit.transaction.store.StoreException;
import io.mmskit.transaction.store.Task;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Takes a new task in the very commit that creates it, if its lane has room and no backlog. That
 * spares each message two of its five commits.
 */
final class HeadStart {
  private final Engine engine;
  private final List<Place> places = new ArrayList<>();

  /** Room in a lane, held from the transaction until the work ends or {@link #release}. */
  private static final class Place {
    final LaneState lane;
    @Nullable Task task;
    @Nullable Transaction begun;

    Place(LaneState lane) {
      this.lane = lane;
    }
  }

  interface Insert {
    long into(Task task) throws StoreException;
  }

  HeadStart(Engine engine) {
    this.engine = engine;
  }

  /** Inserts a task, under a lease if it can start at once, and returns it as it is stored. */
  Task insert(Task task, Instant now, Insert insert) throws StoreException {
    LaneState lane = task.due().isAfter(now) ? null : engine.scheduler.reserve(task.lane(), now);
    if (lane == null) {
      return task.withId(insert.into(task));
    }
    Place place = new Place(lane);
    places.add(place);
    Task leased = engine.leases.lease(task, now);
    place.task = leased.withId(insert.into(leased));
    return place.task;
  }

  /** The same transaction has removed the task again. */
  void forget(Task task) {
    for (Place place : places) {
      if (place.task != null && place.task.id() == task.id()) {
        place.task = null;
      }
    }
  }

  /** The last thing in the transaction. Beginning one task may add another. */
  void begin(Ledger ledger) throws StoreException {
    for (int i = 0; i < places.size(); i++) {
      Place place = places.get(i);
      Task task = place.task;
      if (task != null) {
        Transaction transaction = Transaction.of(engine, place.lane.profile, task);
        place.begun = transaction.begin(ledger, task.with(ledger.now, 0, 0)) ? transaction : null;
      }
    }
  }

  /** After the commit. */
  void start() {
    while (!places.isEmpty()) {
      Place place = places.remove(0);
      engine.scheduler.startReserved(place.lane, place.begun);
    }
  }

  /** Gives back the room that a transaction took which did not commit. */
  void release() {
    startOver();
    start();
  }

  /**
   * The store runs the work again. The room stays held, as nothing may start on the store's thread.
   */
  void startOver() {
    for (Place place : places) {
      place.task = null;
      place.begun = null;
    }
  }
}
