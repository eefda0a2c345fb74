package io.mmskit.wap;

import io.mmskit.core.DecodeException;
import io.mmskit.core.internal.DecodeContext;
import io.mmskit.wap.wbxml.Element;
import java.time.Instant;
import java.time.format.DateTimeParseException;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** Reads the attributes of pushed documents as values. */
final class Attributes {
  private Attributes() {}

  static String required(Element element, String name) throws DecodeException {
    return element
        .attribute(name)
        .orElseThrow(() -> new DecodeException(element.name(), element.offset(), "has no " + name));
  }

  /** The element's {@code action}; the default if it names none, or an unknown one. */
  static <E extends Enum<E>> E action(Element element, E byDefault, DecodeContext context) {
    String word = element.attribute("action").orElse(word(byDefault));
    for (E action : byDefault.getDeclaringClass().getEnumConstants()) {
      if (word(action).equals(word)) {
        return action;
      }
    }
    context.warn("action", element.offset(), "unknown, so taken as " + word(byDefault));
    return byDefault;
  }

  static String word(Enum<?> action) {
    return action.name().toLowerCase(Locale.ROOT).replace('_', '-');
  }

  static @Nullable Instant date(Element element, String name, DecodeContext context) {
    try {
      return element.attribute(name).map(Instant::parse).orElse(null);
    } catch (DateTimeParseException e) {
      context.warn(name, element.offset(), "ignored, since it is no date");
      return null;
    }
  }
}
