package io.mmskit.mock.internal;

import java.util.Arrays;
import java.util.Locale;

/** Enum constants as JSON spells them: {@code REPEAT_PUSH} is {@code repeat-push}. */
public final class Names {
  private Names() {}

  public static String of(Enum<?> constant) {
    return constant.name().toLowerCase(Locale.ROOT).replace('_', '-');
  }

  public static <E extends Enum<E>> E parse(Class<E> type, String name) {
    E[] constants = type.getEnumConstants();
    for (E constant : constants) {
      if (of(constant).equals(name)) {
        return constant;
      }
    }
    throw new IllegalArgumentException(
        "'" + name + "' is none of " + Arrays.stream(constants).map(Names::of).toList());
  }
}
