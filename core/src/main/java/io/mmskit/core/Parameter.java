package io.mmskit.core;

import io.mmskit.core.internal.HeaderSyntax;
import java.util.Locale;

/**
 * A parameter of a content type or of a header, in text form whichever way it was sent.
 *
 * @param name in lower case; for a code that WSP does not assign, that code, such as {@code 0x1e}
 * @param value without quotes, and empty if there is none; numbers are decimal, dates ISO 8601, and
 *     the value of an unassigned code is its octets in hex
 */
public record Parameter(String name, String value) {
  public Parameter {
    name = HeaderSyntax.requireToken(name, "parameter name").toLowerCase(Locale.ROOT);
  }

  @Override
  public String toString() {
    return name + "=" + HeaderSyntax.quoteIfNeeded(value);
  }
}
