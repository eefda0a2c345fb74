package io.mmskit.sms;

import java.time.Duration;
import java.time.temporal.Temporal;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The segments so far of one message, among others that may have the same key. */
final class SegmentGroup {
  /** Senders submit a message's segments together, however late the network delivers them. */
  private static final Duration MAX_SPREAD = Duration.ofHours(6);

  private final List<SmsSegment> segments = new ArrayList<>();

  /**
   * Of the groups with a segment's key, the one that lacks its index and is nearest in time; on a
   * tie the newest, since an older one has more likely lost that segment for good.
   */
  static @Nullable SegmentGroup bestFor(SmsSegment segment, List<SegmentGroup> oldestFirst) {
    SegmentGroup best = null;
    Duration nearest = MAX_SPREAD;
    for (SegmentGroup group : oldestFirst) {
      if (group.lacks(segment.index())) {
        Duration distance = distance(group.segments.get(0), segment);
        if (distance.compareTo(nearest) <= 0) {
          best = group;
          nearest = distance;
        }
      }
    }
    return best;
  }

  void add(SmsSegment segment) {
    segments.add(segment);
  }

  List<SmsSegment> segments() {
    return segments;
  }

  private boolean lacks(int index) {
    return segments.stream().noneMatch(segment -> segment.index() == index);
  }

  /** Some SMS centres get the zone wrong between segments, so equal wall clocks are near too. */
  private static Duration distance(SmsSegment a, SmsSegment b) {
    Duration wall =
        between(a.envelope().wallClock(), b.envelope().wallClock()).orElse(Duration.ZERO);
    Duration real = between(a.timestamp(), b.timestamp()).orElse(wall);
    return real.compareTo(wall) < 0 ? real : wall;
  }

  private static <T extends Temporal> Optional<Duration> between(Optional<T> a, Optional<T> b) {
    return a.flatMap(first -> b.map(second -> Duration.between(first, second).abs()));
  }
}
