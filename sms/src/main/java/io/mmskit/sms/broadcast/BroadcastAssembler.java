package io.mmskit.sms.broadcast;

import io.mmskit.sms.internal.RecentKeys;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Consumer;

/**
 * Joins pages in memory, and drops repeats for a day. A message whose pages have not all come in
 * five minutes is handed on as it is, since half a warning beats none, and again once it is whole.
 * It reads no clock. Thread-safe.
 */
public final class BroadcastAssembler {
  private static final Duration PATIENCE = Duration.ofMinutes(5);
  private static final int MAX_UNFINISHED = 256;

  private record Unfinished(Instant started, Map<Integer, BroadcastPage> pages) {}

  private final Consumer<CellBroadcast> consumer;
  private final RecentKeys shown = new RecentKeys(Duration.ofDays(1));
  private final Map<String, Unfinished> unfinished = new LinkedHashMap<>();

  /** If the consumer throws, the message counts as unseen and its next repeat brings it again. */
  public BroadcastAssembler(Consumer<CellBroadcast> consumer) {
    this.consumer = consumer;
  }

  public synchronized void add(BroadcastPage page, Instant now) {
    expire(now);
    if (shown.contains(page.fingerprint(), now)) {
      return;
    }
    String key = page.key();
    Map<Integer, BroadcastPage> pages =
        unfinished.computeIfAbsent(key, unused -> new Unfinished(now, new TreeMap<>())).pages;
    pages.put(page.index(), page);
    if (pages.size() == page.total()) {
      finish(key, pages, now);
    }
  }

  /** Hands on the messages that have waited too long; call it from time to time. */
  public synchronized void expire(Instant now) {
    List<Map.Entry<String, Unfinished>> oldestFirst = new ArrayList<>(unfinished.entrySet());
    for (Map.Entry<String, Unfinished> entry : oldestFirst) {
      if (unfinished.size() >= MAX_UNFINISHED
          || Duration.between(entry.getValue().started, now).compareTo(PATIENCE) >= 0) {
        finish(entry.getKey(), entry.getValue().pages, now);
      }
    }
  }

  private void finish(String key, Map<Integer, BroadcastPage> pages, Instant now) {
    CellBroadcast message = CellBroadcast.join(pages.values());
    if (!shown.contains(message.fingerprint(), now)) {
      consumer.accept(message);
      shown.add(message.fingerprint(), now);
    }
    if (message.isComplete()) {
      pages.values().forEach(page -> shown.add(page.fingerprint(), now));
    }
    unfinished.remove(key);
  }
}
