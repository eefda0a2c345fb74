package io.mmskit.transaction.internal.engine;

import io.mmskit.core.Limits;
import io.mmskit.transaction.store.StoreException;
import io.mmskit.transaction.store.StoreTransaction.Parcel;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Optional;

/** Lets go of what has waited long enough. */
final class Housekeeping {
  private static final String SWEPT = "swept";

  private Housekeeping() {}

  static void sweep(Engine engine) throws StoreException {
    Limits limits = engine.options.limits;
    List<String> stale =
        engine.transact(
            ledger -> {
              forgetOncePerDay(ledger);
              Instant before = ledger.now.minus(limits.unfinishedLifetime());
              return ledger.tables.parcels().begunBefore(before, limits.maxUnfinishedMessages());
            });
    for (String key : stale) {
      Optional<Parcel> parcel = engine.store.transact(tables -> tables.parcels().get(key));
      Optional<Profile> profile = parcel.map(Parcel::profile).flatMap(engine::findProfile);
      if (profile.isPresent()) {
        engine.inbox.giveUp(profile.get(), parcel.get());
      }
    }
  }

  /** This reads every memo, so all processes together do it only once a day. */
  private static void forgetOncePerDay(Ledger ledger) throws StoreException {
    if (!ledger.recall(SWEPT).isPresent()) {
      ledger.tables.memos().deleteExpired(ledger.now);
      ledger.remember(SWEPT, 0, "", ledger.now.plus(Duration.ofDays(1)));
    }
  }
}
