package io.mmskit.mock;

import java.security.SecureRandom;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Queue;
import java.util.Set;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * All that the mock remembers, within its caps. It is also the lock on that, on every message and
 * on every delivery. No lookup grows with history.
 */
final class Ledger {
  /** What a delivery is reckoned to take with its push and exchanges, in bytes. */
  private static final int DELIVERY_WEIGHT = 4096;

  final Recent<Exchange> exchanges;
  final Recent<Breach> breaches;
  final List<Consumer<Breach>> breachListeners = new CopyOnWriteArrayList<>();
  final Set<Delivery> open = new LinkedHashSet<>();

  /** How many exchanges, breaches and SMS are kept. */
  final int records;

  private final int mostMessages;
  private final long mostBytes;
  private final Clock clock;
  private final Queue<Runnable> announcements = new ConcurrentLinkedQueue<>();
  private final AtomicLong numbers = new AtomicLong();

  /** Starts every id, so that a client's store never takes a new mock's messages for repeats. */
  private final String run = HexFormat.of().toHexDigits(new SecureRandom().nextInt());

  private final Pattern key = Pattern.compile(run + "-[0-9]+");
  private final Map<String, MockMessage> messages = new LinkedHashMap<>();
  private final Map<String, Delivery> deliveries = new HashMap<>();
  private final Map<String, MockMessage> byTransaction = new HashMap<>();
  private final Map<Upload.Substance, MockMessage> unconfirmed = new HashMap<>();

  /** The transaction ids and Message-IDs inside users' files, by the last download of each. */
  private final Map<String, Delivery> byIdInFile = new HashMap<>();

  private volatile Duration skipped = Duration.ZERO;
  private long bytes;

  Ledger(Clock clock, int mostMessages, long mostBytes) {
    this.clock = clock;
    this.mostMessages = mostMessages;
    this.mostBytes = mostBytes;
    records = (int) Math.min(Integer.MAX_VALUE, Math.max(1000, 4L * mostMessages));
    exchanges = new Recent<>(records);
    breaches = new Recent<>(records);
  }

  Instant now() {
    return clock.instant().plus(skipped);
  }

  void skip(Duration time) {
    skipped = skipped.plus(time);
  }

  /** Puts off a call to a modem or a listener, who may call the mock in turn. */
  void later(Runnable announcement) {
    announcements.add(announcement);
  }

  /** Makes the calls that were put off. The caller must not hold the lock. */
  void announce() {
    for (Runnable next; (next = announcements.poll()) != null; ) {
      next.run();
    }
  }

  long nextNumber() {
    return numbers.incrementAndGet();
  }

  /** Differs whenever anything has happened. */
  long revision() {
    return numbers.get();
  }

  String nextKey() {
    return run + "-" + nextNumber();
  }

  String nextMessageId() {
    return run + "-m" + nextNumber();
  }

  void add(MockMessage message) {
    messages.put(message.id(), message);
    bytes += message.content.size();
    trim();
  }

  void add(Delivery delivery) {
    delivery.message.deliveries.add(delivery);
    if (isKept(delivery.message)) {
      deliveries.put(delivery.key, delivery);
      open.add(delivery);
      bytes += DELIVERY_WEIGHT;
    }
  }

  List<MockMessage> messages() {
    return List.copyOf(messages.values());
  }

  @Nullable MockMessage message(String id) {
    return messages.get(id);
  }

  /** The delivery whose key stands anywhere in a location or transaction id. */
  @Nullable Delivery deliveryIn(String text) {
    Matcher found = key.matcher(text);
    return found.find() ? deliveries.get(found.group()) : byIdInFile.get(text);
  }

  /** Whether an id is this mock's own, even if its message is forgotten. */
  boolean issued(String id) {
    return id.contains(run + "-");
  }

  void servedFile(Delivery delivery) {
    idsInFile(delivery.message).forEach(id -> byIdInFile.put(id, delivery));
  }

  /** Files a message under its latest upload. */
  void uploaded(MockMessage message, Upload upload) {
    forgetUpload(message);
    message.upload = upload;
    byTransaction.put(upload.transaction(), message);
    Meaning last = message.submits.last();
    if (last == Meaning.MUST_RETRY || last == Meaning.IN_DOUBT) {
      unconfirmed.put(upload.substance(), message);
    }
  }

  /** The message that this upload repeats: by its transaction id, or in disguise by its content. */
  @Nullable MockMessage repeatedBy(Upload upload) {
    MockMessage same = byTransaction.get(upload.transaction());
    if (same != null && upload.equals(same.upload)) {
      return same;
    }
    return unconfirmed.isEmpty() ? null : unconfirmed.get(upload.substance());
  }

  void record(Exchange exchange, @Nullable MockMessage message) {
    exchanges.add(exchange);
    if (message != null) {
      message.exchanges.add(exchange);
    }
    exchange.breaches().forEach(breach -> record(breach, message));
  }

  void record(Breach breach, @Nullable MockMessage message) {
    nextNumber();
    breaches.add(breach);
    breachListeners.forEach(listener -> later(() -> listener.accept(breach)));
    if (message != null) {
      message.breaches.add(breach);
    }
  }

  void clear() {
    messages().forEach(this::forget);
    exchanges.clear();
    breaches.clear();
    nextNumber();
  }

  private boolean isKept(MockMessage message) {
    return messages.containsKey(message.id());
  }

  private void trim() {
    while (messages.size() > 1 && (messages.size() > mostMessages || bytes > mostBytes)) {
      forget(messages.values().iterator().next());
    }
  }

  private void forget(MockMessage message) {
    messages.remove(message.id());
    bytes -= message.content.size();
    forgetUpload(message);
    for (Delivery delivery : message.deliveries) {
      deliveries.remove(delivery.key);
      open.remove(delivery);
      bytes -= DELIVERY_WEIGHT;
      idsInFile(message).forEach(id -> byIdInFile.remove(id, delivery));
    }
  }

  private void forgetUpload(MockMessage message) {
    Upload upload = message.upload;
    if (upload != null) {
      byTransaction.remove(upload.transaction(), message);
      if (!unconfirmed.isEmpty()) {
        unconfirmed.remove(upload.substance(), message);
      }
    }
  }

  private static List<String> idsInFile(MockMessage message) {
    if (message.content.file() == null) {
      return List.of();
    }
    return Stream.of(message.pdu().transactionId(), message.pdu().messageId())
        .flatMap(Optional::stream)
        .toList();
  }
}
