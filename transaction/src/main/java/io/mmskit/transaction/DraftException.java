package io.mmskit.transaction;

import java.util.OptionalLong;

/** A draft that cannot be sent as it is. Nothing was queued or uploaded. */
public final class DraftException extends IllegalArgumentException {
  private static final long NONE = -1;

  private final long size;
  private final long limit;

  public DraftException(String message) {
    this(message, NONE, NONE);
  }

  public DraftException(String message, Throwable cause) {
    this(message);
    initCause(cause);
  }

  /** For a draft that is past a limit. */
  public DraftException(String message, long size, long limit) {
    super(message);
    this.size = size;
    this.limit = limit;
  }

  /** If a limit is the cause: how many bytes, recipients or characters there are. */
  public OptionalLong size() {
    return size == NONE ? OptionalLong.empty() : OptionalLong.of(size);
  }

  /** If a limit is the cause: how many are allowed. */
  public OptionalLong limit() {
    return limit == NONE ? OptionalLong.empty() : OptionalLong.of(limit);
  }
}
