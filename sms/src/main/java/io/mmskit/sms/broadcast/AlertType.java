package io.mmskit.sms.broadcast;

import java.util.Locale;
import java.util.Optional;

/** The public warnings of WEA/CMAS and ETWS, by message identifier (TS 23.041, 9.4.1.2.2). */
public enum AlertType {
  EARTHQUAKE(4352, 4352, 0),
  TSUNAMI(4353, 4353, 0),
  EARTHQUAKE_AND_TSUNAMI(4354, 4354, 0),
  ETWS_TEST(4355, 4355, 0),
  ETWS_OTHER(4356, 4359, 0),
  /** The national alert, which cannot be switched off. */
  PRESIDENTIAL(4370, 4370, 13),
  /** Extreme in severity, and immediate. */
  EXTREME(4371, 4372, 13),
  /** Severe, or extreme but not immediate. */
  SEVERE(4373, 4378, 13),
  /** A child abduction. */
  AMBER(4379, 4379, 13),
  /** The required monthly test. */
  TEST(4380, 4380, 13),
  EXERCISE(4381, 4381, 13),
  OPERATOR(4382, 4382, 13),
  PUBLIC_SAFETY(4396, 4397, 0),
  /** A state or local test. */
  LOCAL_TEST(4398, 4399, 0);

  static final int FIRST_ID = 4352;
  static final int LAST_ID = 4399;

  private final int first;
  private final int last;

  /** How far on the same alerts come again in an additional language. */
  private final int translated;

  AlertType(int first, int last, int translated) {
    this.first = first;
    this.last = last;
    this.translated = translated;
  }

  /** Empty for a channel that carries no public warning. */
  public static Optional<AlertType> of(int messageId) {
    for (AlertType type : values()) {
      if (type.covers(messageId) || type.covers(messageId - type.translated)) {
        return Optional.of(type);
      }
    }
    return Optional.empty();
  }

  /** Whether it belongs to the earthquake and tsunami warning system, and not to WEA/CMAS. */
  public boolean isEtws() {
    return first < PRESIDENTIAL.first;
  }

  private boolean covers(int messageId) {
    return messageId >= first && messageId <= last;
  }

  /** In lower case with dashes, such as {@code public-safety}. */
  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }
}
