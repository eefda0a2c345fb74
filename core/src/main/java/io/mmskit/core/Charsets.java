package io.mmskit.core;

import io.mmskit.core.internal.CharsetRegistry;
import java.nio.charset.Charset;
import java.util.Optional;
import java.util.OptionalInt;

/** Finds charsets by the IANA numbers (MIBenums) and the labels that messages carry. */
public final class Charsets {
  private Charsets() {}

  /** Empty for the wildcard 0, an unknown number, or a charset that this platform lacks. */
  public static Optional<Charset> forMibEnum(long mibEnum) {
    return forLabel(CharsetRegistry.label(mibEnum));
  }

  /** Takes IANA names and common misspellings, in any case. */
  public static Optional<Charset> forLabel(String label) {
    return Optional.ofNullable(CharsetRegistry.charset(label));
  }

  public static OptionalInt mibEnum(Charset charset) {
    return CharsetRegistry.mibEnum(charset.name());
  }
}
