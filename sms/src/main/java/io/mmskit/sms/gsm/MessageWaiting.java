package io.mmskit.sms.gsm;

import java.util.Locale;
import java.util.Objects;
import java.util.OptionalInt;
import org.jspecify.annotations.Nullable;

/** The network's word that voicemail, or the like, is waiting or no longer is. */
public final class MessageWaiting {
  /** What is waiting. */
  public enum Kind {
    VOICEMAIL,
    FAX,
    EMAIL,
    OTHER
  }

  private final Kind kind;
  private final boolean active;
  private final OptionalInt count;
  private final boolean store;

  private MessageWaiting(Kind kind, boolean active, OptionalInt count, boolean store) {
    this.kind = kind;
    this.active = active;
    this.count = count;
    this.store = store;
  }

  /** An indication that gives no count. */
  public static MessageWaiting of(Kind kind, boolean active, boolean store) {
    return new MessageWaiting(kind, active, OptionalInt.empty(), store);
  }

  /** An indication with a count; 0 clears it. */
  public static MessageWaiting counted(Kind kind, int count, boolean store) {
    return new MessageWaiting(kind, count > 0, OptionalInt.of(count), store);
  }

  static Kind kindOf(int octet) {
    return Kind.values()[octet & 3];
  }

  public Kind kind() {
    return kind;
  }

  /** Whether the indicator goes on or off. */
  public boolean isActive() {
    return active;
  }

  public OptionalInt count() {
    return count;
  }

  /** Whether the SMS that carries the indication is to be kept as well. */
  public boolean store() {
    return store;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof MessageWaiting that
        && kind == that.kind
        && active == that.active
        && count.equals(that.count)
        && store == that.store;
  }

  @Override
  public int hashCode() {
    return Objects.hash(kind, active, count, store);
  }

  @Override
  public String toString() {
    return kind.name().toLowerCase(Locale.ROOT)
        + (active ? " waiting" : " cleared")
        + (active && count.isPresent() ? " (" + count.getAsInt() + ")" : "")
        + (store ? ", store" : ", discard");
  }
}
