package io.mmskit.sms.broadcast;

import io.mmskit.sms.internal.Checks;
import java.util.BitSet;
import java.util.EnumSet;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The message identifiers that the user wants to hear. The presidential ones are always on. */
public final class BroadcastChannels {
  /** Every real warning; no test, exercise, operator alert or ordinary channel. */
  public static final BroadcastChannels DEFAULT = realWarnings();

  /** Every channel. */
  public static final BroadcastChannels ALL = DEFAULT.with(0, 0xFFFF, true);

  private final BitSet enabled;

  private BroadcastChannels(BitSet enabled) {
    set(enabled, AlertType.PRESIDENTIAL, true);
    this.enabled = enabled;
  }

  private static BroadcastChannels realWarnings() {
    Set<AlertType> drills =
        EnumSet.of(
            AlertType.ETWS_TEST,
            AlertType.TEST,
            AlertType.EXERCISE,
            AlertType.OPERATOR,
            AlertType.LOCAL_TEST);
    BitSet enabled = new BitSet();
    for (AlertType type : AlertType.values()) {
      set(enabled, type, !drills.contains(type));
    }
    return new BroadcastChannels(enabled);
  }

  /**
   * Switches a kind of alert, in all its languages.
   *
   * @throws IllegalArgumentException on switching off {@link AlertType#PRESIDENTIAL}
   */
  public BroadcastChannels with(AlertType type, boolean on) {
    if (type == AlertType.PRESIDENTIAL && !on) {
      throw new IllegalArgumentException("presidential alerts cannot be switched off");
    }
    BitSet changed = (BitSet) enabled.clone();
    set(changed, type, on);
    return new BroadcastChannels(changed);
  }

  /** Switches the identifiers from the first to the last, except for the presidential ones. */
  public BroadcastChannels with(int firstId, int lastId, boolean on) {
    Checks.range("the first channel", firstId, 0, 0xFFFF);
    Checks.range("the last channel", lastId, firstId, 0xFFFF);
    BitSet changed = (BitSet) enabled.clone();
    changed.set(firstId, lastId + 1, on);
    return new BroadcastChannels(changed);
  }

  public boolean isEnabled(int messageId) {
    return messageId >= 0 && enabled.get(messageId);
  }

  private static void set(BitSet enabled, AlertType type, boolean on) {
    for (int id = AlertType.FIRST_ID; id <= AlertType.LAST_ID; id++) {
      if (AlertType.of(id).orElse(null) == type) {
        enabled.set(id, on);
      }
    }
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof BroadcastChannels that && enabled.equals(that.enabled);
  }

  @Override
  public int hashCode() {
    return enabled.hashCode();
  }
}
