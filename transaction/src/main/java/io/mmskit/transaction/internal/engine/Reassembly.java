package io.mmskit.transaction.internal.engine;

import io.mmskit.core.Bytes;
import io.mmskit.core.DecodeException;
import io.mmskit.core.DecodeOptions;
import io.mmskit.sms.SmsFormat;
import io.mmskit.sms.SmsHandling;
import io.mmskit.sms.SmsMessage;
import io.mmskit.sms.SmsSegment;
import io.mmskit.transaction.Receipt;
import io.mmskit.transaction.Receipt.Outcome;
import io.mmskit.transaction.StoredMessage;
import io.mmskit.transaction.store.StoreException;
import io.mmskit.transaction.store.StoreTransaction.Memo;
import io.mmskit.transaction.store.StoreTransaction.Parcel;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;

/**
 * Joins SMS segments in the store. The commit that brings the last segment also makes the message
 * and removes the others, so a crash can neither lose nor double it.
 */
final class Reassembly {
  /** Messages that may wait under one concatenation reference before the oldest is given up. */
  private static final int MOST_PER_KEY = 8;

  private final Ledger ledger;
  private final Profile profile;
  private final DecodeOptions options;
  private final Predicate<SmsMessage> passedFilter;

  Reassembly(
      Ledger ledger, Profile profile, DecodeOptions options, Predicate<SmsMessage> passedFilter) {
    this.ledger = ledger;
    this.profile = profile;
    this.options = options;
    this.passedFilter = passedFilter;
  }

  static String parcelKey(Profile profile, SmsSegment segment) {
    return Keys.of("segments", profile.name, segment.key());
  }

  static List<SmsSegment> segments(Optional<Parcel> parcel) {
    List<SmsSegment> segments = new ArrayList<>();
    for (Envelope.Pdu pdu : Envelope.open(parcel.map(Parcel::segments).orElse(Bytes.EMPTY))) {
      try {
        segments.add(
            SmsSegment.parse(SmsFormat.valueOf(pdu.form()), pdu.bytes(), DecodeOptions.DEFAULT));
      } catch (DecodeException e) {
        throw new IllegalStateException("a stored segment no longer decodes", e);
      }
    }
    return segments;
  }

  Receipt add(SmsSegment segment) throws StoreException {
    String key = parcelKey(profile, segment);
    Optional<Parcel> parcel =
        segment.total() == 1 ? Optional.empty() : ledger.tables.parcels().get(key);
    List<SmsSegment> segments = segments(parcel);
    segments.add(segment);
    List<SmsMessage> waiting = new ArrayList<>(SmsMessage.group(segments));
    if (isWholePush(waiting.get(0))) {
      return deliver(waiting.get(0));
    }
    Optional<Memo> seen = ledger.recall(seenKey(segment));
    if (seen.isPresent()) {
      return repeat(segment, seen.get());
    }
    Optional<SmsMessage> complete = waiting.stream().filter(SmsMessage::isComplete).findFirst();
    Receipt receipt =
        new Receipt(Outcome.PARTIAL, null, "segment " + segment.index() + " of " + segment.total());
    if (complete.isPresent()) {
      waiting.remove(complete.get());
      receipt = deliver(complete.get());
    } else if (waiting.size() > MOST_PER_KEY) {
      deliver(waiting.remove(0));
    }
    if (!waiting.isEmpty()) {
      if (!parcel.isPresent()) {
        requireRoom();
      }
      put(key, parcel.map(Parcel::begun).orElse(ledger.now), waiting);
    } else if (parcel.isPresent()) {
      ledger.tables.parcels().delete(key);
    }
    return receipt;
  }

  /** Ends the wait of a parcel's oldest message, which is kept with what it has. */
  void giveUp(Parcel parcel) throws StoreException {
    List<SmsMessage> waiting = new ArrayList<>(SmsMessage.group(segments(Optional.of(parcel))));
    deliver(waiting.remove(0));
    if (waiting.isEmpty()) {
      ledger.tables.parcels().delete(parcel.key());
    } else {
      put(parcel.key(), ledger.now, waiting);
    }
  }

  private Receipt deliver(SmsMessage sms) throws StoreException {
    Receipt receipt =
        passedFilter.test(sms)
            ? new SmsRouter(ledger, profile, options).route(sms)
            : SmsRouter.notStored("the filter dropped it");
    if (!isWholePush(sms)) {
      long id = receipt.message().map(StoredMessage::id).orElse(0L);
      for (SmsSegment segment : sms.segments()) {
        ledger.remember(seenKey(segment), id, "", ledger.now.plus(Announcement.USUAL_LIFE));
      }
    }
    return receipt;
  }

  /** A repeated push is owed its answer again; its last segment stands for all of them. */
  private Receipt repeat(SmsSegment segment, Memo seen) throws StoreException {
    Optional<StoredMessage> message = ledger.find(seen.messageId());
    if (segment.index() == segment.total() && message.filter(Announcement::isBehind).isPresent()) {
      new Answers(ledger, profile)
          .repeat(seen.messageId(), Announcement.of(message.get()), Notes.of(message.get()));
    }
    return new Receipt(Outcome.REPEAT, message.orElse(null), "");
  }

  /** A push in one segment needs no memo here, as what it holds knows its own repeats. */
  private static boolean isWholePush(SmsMessage sms) {
    return sms.segments().get(0).total() == 1 && sms.handling() == SmsHandling.WAP_PUSH;
  }

  private String seenKey(SmsSegment segment) {
    return Keys.of("segment", profile.name, segment.fingerprint());
  }

  /** Throws, so that the segment is not acknowledged and comes again. */
  private void requireRoom() throws StoreException {
    int limit = options.limits().maxUnfinishedMessages();
    if (ledger.tables.parcels().count() >= limit) {
      throw new StoreException(
          "the limit of " + limit + " unfinished messages (maxUnfinishedMessages) is reached");
    }
  }

  private void put(String key, Instant begun, List<SmsMessage> waiting) throws StoreException {
    List<SmsSegment> segments = new ArrayList<>();
    waiting.forEach(message -> segments.addAll(message.segments()));
    ledger
        .tables
        .parcels()
        .put(new Parcel(key, profile.name, begun, Envelope.ofSegments(segments)));
  }
}
