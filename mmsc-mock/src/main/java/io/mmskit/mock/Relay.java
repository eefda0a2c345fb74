package io.mmskit.mock;

import io.mmskit.core.Bytes;
import io.mmskit.mock.Delivery.State;
import io.mmskit.mock.Scenario.Quirk;
import io.mmskit.pdu.AddressedPdu;
import io.mmskit.pdu.Field;
import io.mmskit.pdu.GenericPdu;
import io.mmskit.pdu.ReadStatus;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Supplier;

/** The life of a message at the MMSC: pushes, expiry and reports. It all runs under the lock. */
final class Relay {
  private static final Duration LIFE = Duration.ofDays(7);

  /** The first push, and one a day for a week. */
  private static final int MOST_PUSHES = 8;

  /** Bounds what a client can make of one message by uploading it for ever. */
  private static final int MOST_DELIVERIES = 5000;

  private final Ledger ledger;
  private final SmsCentre smsCentre;
  private final Endpoints endpoints;

  Relay(Ledger ledger, SmsCentre smsCentre, Endpoints endpoints) {
    this.ledger = ledger;
    this.smsCentre = smsCentre;
    this.endpoints = endpoints;
  }

  /** Makes a change under the lock, and then hands out the SMS that came of it. */
  <T> T call(Supplier<T> change) {
    try {
      synchronized (ledger) {
        return change.get();
      }
    } finally {
      ledger.announce();
    }
  }

  void run(Runnable change) {
    Boolean unused =
        call(
            () -> {
              change.run();
              return true;
            });
  }

  /** Keeps a message, without delivering it yet. */
  MockMessage store(AddressedPdu sent, String from, Scenario scenario) {
    Instant now = ledger.now();
    String id = ledger.nextMessageId();
    Content content = Content.of(Pdus.forRecipients(sent, id, from, now), scenario);
    Instant expiry =
        scenario.has(Quirk.ALREADY_EXPIRED)
            ? now.minus(LIFE)
            : sent.headers().first(Field.EXPIRY).map(t -> t.resolve(now)).orElse(now.plus(LIFE));
    MockMessage message = new MockMessage(ledger, id, from, content, expiry, scenario);
    ledger.add(message);
    return message;
  }

  void deliver(MockMessage message, List<String> recipients) {
    for (String to : recipients) {
      if (message.deliveries.size() >= MOST_DELIVERIES) {
        return;
      }
      String key = ledger.nextKey();
      Delivery delivery =
          new Delivery(this, message, to, key, endpoints.location(message.scenario(), key));
      ledger.add(delivery);
      push(delivery);
      if (!message.expiry.isAfter(ledger.now())) {
        settle(delivery, State.EXPIRED, true);
      } else if (message.upload != null && message.scenario().has(Quirk.EARLY_REPORT)) {
        delivery.pushUnanswered = false;
        settle(delivery, State.RETRIEVED, true);
      }
    }
  }

  void repeat(Delivery delivery) {
    if (delivery.scenario.has(Quirk.REPEAT_AT_NEW_LOCATION)) {
      settle(delivery, State.EXPIRED, false);
      deliver(delivery.message, List.of(delivery.to()));
    } else {
      push(delivery);
    }
  }

  private void push(Delivery delivery) {
    if (!Addresses.isNumber(delivery.to())) {
      return;
    }
    GenericPdu notification = Pdus.notification(delivery, ledger.now());
    List<Bytes> segments = new ArrayList<>(smsCentre.encode(notification));
    boolean whole = delivery.pushes > 0 || !delivery.scenario.has(Quirk.SEGMENT_MISSING);
    if (!whole) {
      segments.remove(1);
    }
    if (delivery.scenario.has(Quirk.SEGMENTS_REORDERED)) {
      Collections.reverse(segments);
    }
    if (delivery.scenario.has(Quirk.SEGMENTS_REPEATED)) {
      List<Bytes> once = List.copyOf(segments);
      segments.add(1, once.get(0)); // One comes again while the push is unfinished, the rest after.
      segments.addAll(once.subList(1, once.size()));
    }
    delivery.push = List.copyOf(segments);
    delivery.pushes++;
    delivery.pushedAt = ledger.now();
    delivery.pushUnanswered = whole;
    // The flag alone: an SMS may outlast its message, and must not keep the attachments alive.
    AtomicBoolean reached = delivery.reachedClient;
    smsCentre.push(Sms.Kind.NOTIFICATION, delivery.to(), delivery.push, () -> reached.set(true));
    recordPush(delivery.message, notification, delivery.to(), segments.size());
  }

  /** Ends a delivery that is still open, and sends the report if one was asked for. */
  void settle(Delivery delivery, State state, boolean reportAllowed) {
    if (!delivery.isOpen()) {
      return;
    }
    moveTo(delivery, state);
    ledger.open.remove(delivery);
    if (reportAllowed && delivery.message.pdu().deliveryReport().orElse(false)) {
      report(delivery.message, Pdus.deliveryReport(delivery, ledger.now()));
    }
  }

  void moveTo(Delivery delivery, State state) {
    delivery.state = state;
    ledger.nextNumber();
    synchronized (ledger) {
      ledger.notifyAll();
    }
  }

  void read(Delivery delivery, ReadStatus status) {
    delivery.readStatus = status;
    report(delivery.message, Pdus.readReport(delivery, status, ledger.now()));
  }

  /** An injected message has no real sender to report to. */
  private void report(MockMessage message, GenericPdu report) {
    if (message.upload != null && Addresses.isNumber(message.from())) {
      List<Bytes> segments = smsCentre.encode(report);
      smsCentre.push(Sms.Kind.REPORT, message.from(), segments, () -> {});
      recordPush(message, report, message.from(), segments.size());
    }
  }

  private void recordPush(MockMessage message, GenericPdu pdu, String to, int segments) {
    ledger.record(new Exchange(ledger, message, pdu, to, segments), message);
  }

  /** Expires what is due, and repeats pushes that have had no answer for this long, if not zero. */
  void tick(Duration repeatAfter) {
    Instant now = ledger.now();
    for (Delivery delivery : List.copyOf(ledger.open)) {
      if (!delivery.message.expiry.isAfter(now)) {
        settle(delivery, State.EXPIRED, true);
      } else if (!repeatAfter.isZero()
          && delivery.state == State.NOTIFIED
          && delivery.pushes > 0
          && delivery.pushes < MOST_PUSHES
          && !now.isBefore(delivery.pushedAt.plus(repeatAfter))) {
        Omissions.recordOverdueAnswer(delivery);
        push(delivery);
      }
    }
  }
}
