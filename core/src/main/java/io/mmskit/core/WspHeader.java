package io.mmskit.core;

import io.mmskit.core.internal.HeaderSyntax;
import io.mmskit.core.internal.WspHeaderCodec;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A header of a push or of a part, in text form whichever way it was sent. */
public final class WspHeader {
  private final String name;
  private final String value;
  private final @Nullable Opaque opaque;

  /**
   * A coded header that is kept as it came, since its value has no text form here.
   *
   * @param page the code page, 1 by default
   * @param code the field code, from 0 to 127
   * @param octets the value with its length or terminator
   */
  public record Opaque(int page, int code, Bytes octets) {
    public Opaque {
      if (page < 0 || page > 0xFF || code < 0 || code > 0x7F) {
        throw new IllegalArgumentException("no header has code " + code + " on page " + page);
      }
    }
  }

  private WspHeader(String name, String value, @Nullable Opaque opaque) {
    this.name = name;
    this.value = value;
    this.opaque = opaque;
  }

  /**
   * A header that is written with its WSP code if it has one, and else as text.
   *
   * @throws IllegalArgumentException if the name is not an HTTP token
   */
  public static WspHeader of(String name, String value) {
    return new WspHeader(HeaderSyntax.requireToken(name, "header name"), value, null);
  }

  public static WspHeader of(Opaque opaque) {
    return new WspHeader(
        WspHeaderCodec.name(opaque.page(), opaque.code()), "0x" + opaque.octets().hex(), opaque);
  }

  public String name() {
    return name;
  }

  /** Numbers are decimal, dates ISO 8601, and an opaque value is {@code 0x} and its octets. */
  public String value() {
    return value;
  }

  public Optional<Opaque> opaque() {
    return Optional.ofNullable(opaque);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof WspHeader that
        && name.equals(that.name)
        && value.equals(that.value)
        && Objects.equals(opaque, that.opaque);
  }

  @Override
  public int hashCode() {
    return Objects.hash(name, value, opaque);
  }

  @Override
  public String toString() {
    return name + ": " + value;
  }
}
