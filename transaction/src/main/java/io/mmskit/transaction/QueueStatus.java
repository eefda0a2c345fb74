package io.mmskit.transaction;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;

/** A snapshot of the whole store, with the work of every process and profile. Immutable. */
public final class QueueStatus {
  private final List<Queue> queues;
  private final Map<MessageState, Long> messages;
  private final Optional<Latency> downloadLatency;
  private final Optional<Latency> sendLatency;

  /**
   * Work of one kind that waits or runs.
   *
   * @param work {@code download}, {@code answer}, {@code upload} or {@code sms}
   */
  public record Queue(String profile, String work, long depth, Duration oldestAge) {}

  /** How long messages took, retries and waits for the user included. */
  public record Latency(int messages, Duration median, Duration percentile99) {}

  /** The client makes these; an application needs this only in its own tests. */
  public QueueStatus(
      List<Queue> queues,
      Map<MessageState, Long> messages,
      Optional<Latency> downloadLatency,
      Optional<Latency> sendLatency) {
    this.queues = Collections.unmodifiableList(new ArrayList<>(queues));
    this.messages = Collections.unmodifiableMap(new TreeMap<>(messages));
    this.downloadLatency = downloadLatency;
    this.sendLatency = sendLatency;
  }

  /** Those that are not empty. */
  public List<Queue> queues() {
    return queues;
  }

  /** How many stored messages are in each state. */
  public Map<MessageState, Long> messages() {
    return messages;
  }

  /** From push to downloaded, among the newest 1,000 messages. */
  public Optional<Latency> downloadLatency() {
    return downloadLatency;
  }

  /** From queued to sent, among the newest 1,000 messages. */
  public Optional<Latency> sendLatency() {
    return sendLatency;
  }
}
