package io.mmskit.transaction.internal.engine;

import io.mmskit.transaction.store.Task;
import java.time.Instant;

/** All that the {@link Scheduler} knows of one profile's lane. Guarded by the scheduler's lock. */
final class LaneState {
  final Profile profile;
  final Lane lane;
  final int limit;
  int running;
  boolean claiming;

  /** Nothing in the store is due before this. */
  Instant due = Instant.EPOCH;

  LaneState(Profile profile, Lane lane, EngineOptions options) {
    this.profile = profile;
    this.lane = lane;
    limit =
        switch (lane) {
          case DOWNLOAD, ANSWER, TIMER -> options.concurrentDownloads;
          case UPLOAD -> options.concurrentSends;
          case SMS -> 1;
        };
  }

  boolean hasRoom() {
    return !claiming && running < limit && profile.canWork(lane);
  }

  /** When it is worth asking the store for work. */
  Instant readyAt() {
    return hasRoom() ? due : Task.NEVER;
  }
}
