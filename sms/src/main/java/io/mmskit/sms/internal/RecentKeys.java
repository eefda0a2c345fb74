package io.mmskit.sms.internal;

import java.time.Duration;
import java.time.Instant;
import java.util.LinkedHashMap;
import java.util.Map;

/** What has been seen lately, bounded in age and in number, so that repeats can be dropped. */
public final class RecentKeys {
  private static final int CAPACITY = 50_000;

  private final Duration lifetime;
  private final Map<String, Instant> seen = new LinkedHashMap<>();

  public RecentKeys(Duration lifetime) {
    this.lifetime = lifetime;
  }

  public boolean contains(String key, Instant now) {
    Instant time = seen.get(key);
    return time != null && Duration.between(time, now).compareTo(lifetime) < 0;
  }

  public void add(String key, Instant now) {
    seen.remove(key);
    seen.put(key, now);
    if (seen.size() > CAPACITY) {
      seen.remove(seen.keySet().iterator().next());
    }
  }
}
