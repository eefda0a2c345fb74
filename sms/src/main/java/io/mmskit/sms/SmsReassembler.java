package io.mmskit.sms;

import io.mmskit.core.DecodeException;
import io.mmskit.core.Limits;
import io.mmskit.sms.internal.RecentKeys;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;

/**
 * Joins segments in memory and drops repeats, by the rules of {@link SmsMessage#group}. It reads no
 * clock, and gives nothing up unasked: call {@link #expire} from time to time. Thread-safe.
 */
public final class SmsReassembler {
  private final Limits limits;
  private final RecentKeys finished;
  private final Map<String, List<SegmentGroup>> byKey = new HashMap<>();
  private final Map<SegmentGroup, Instant> started = new LinkedHashMap<>();
  private final Set<String> waiting = new HashSet<>();

  public SmsReassembler() {
    this(Limits.DEFAULT);
  }

  public SmsReassembler(Limits limits) {
    this.limits = limits;
    this.finished = new RecentKeys(limits.unfinishedLifetime());
  }

  /**
   * Takes a segment, and returns its message if that is now complete.
   *
   * @throws DecodeException if it would begin one unfinished message more than the limit allows
   */
  public Optional<SmsMessage> add(SmsSegment segment, Instant now) throws DecodeException {
    return add(segment, now, message -> {});
  }

  /** If the consumer throws, the segment was not taken, and its repeat completes the message. */
  synchronized Optional<SmsMessage> add(
      SmsSegment segment, Instant now, Consumer<SmsMessage> consumer) throws DecodeException {
    String fingerprint = segment.fingerprint();
    if (finished.contains(fingerprint, now) || waiting.contains(fingerprint)) {
      return Optional.empty();
    }
    String key = segment.key();
    SegmentGroup group = SegmentGroup.bestFor(segment, byKey.getOrDefault(key, List.of()));
    List<SmsSegment> segments = new ArrayList<>(group == null ? List.of() : group.segments());
    segments.add(segment);
    if (segments.size() < segment.total()) {
      group = group == null ? begin(key, now) : group;
      group.add(segment);
      waiting.add(fingerprint);
      return Optional.empty();
    }
    SmsMessage message = SmsMessage.join(segments);
    consumer.accept(message);
    if (group != null) {
      finish(group, now);
    }
    finished.add(fingerprint, now);
    return Optional.of(message);
  }

  /** Removes and returns the incomplete messages that have waited out their lifetime. */
  public List<SmsMessage> expire(Instant now) {
    List<SmsMessage> expired = new ArrayList<>();
    expire(now, expired::add);
    return List.copyOf(expired);
  }

  synchronized void expire(Instant now, Consumer<SmsMessage> consumer) {
    while (!started.isEmpty()) {
      Map.Entry<SegmentGroup, Instant> oldest = started.entrySet().iterator().next();
      if (Duration.between(oldest.getValue(), now).compareTo(limits.unfinishedLifetime()) < 0) {
        return;
      }
      consumer.accept(SmsMessage.join(oldest.getKey().segments()));
      finish(oldest.getKey(), now);
    }
  }

  /** The messages that still wait for segments, oldest first. They go on waiting. */
  public synchronized List<SmsMessage> unfinished() {
    List<SmsMessage> messages = new ArrayList<>();
    started.keySet().forEach(group -> messages.add(SmsMessage.join(group.segments())));
    return List.copyOf(messages);
  }

  private SegmentGroup begin(String key, Instant now) throws DecodeException {
    int limit = limits.maxUnfinishedMessages();
    if (started.size() >= limit) {
      throw new DecodeException(
          "Concatenation", 0, "past the limit maxUnfinishedMessages of " + limit);
    }
    SegmentGroup group = new SegmentGroup();
    byKey.computeIfAbsent(key, unused -> new ArrayList<>()).add(group);
    started.put(group, now);
    return group;
  }

  private void finish(SegmentGroup group, Instant now) {
    started.remove(group);
    byKey.computeIfPresent(
        group.segments().get(0).key(),
        (key, rivals) -> rivals.remove(group) && rivals.isEmpty() ? null : rivals);
    for (SmsSegment segment : group.segments()) {
      String fingerprint = segment.fingerprint();
      waiting.remove(fingerprint);
      finished.add(fingerprint, now);
    }
  }
}
