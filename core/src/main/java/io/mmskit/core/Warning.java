package io.mmskit.core;

/** An oddity that a decoder repaired or passed over without losing content. */
public record Warning(String field, int offset, String reason) {
  @Override
  public String toString() {
    return field + " at offset " + offset + ": " + reason;
  }
}
