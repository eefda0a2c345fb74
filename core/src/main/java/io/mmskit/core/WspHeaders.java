package io.mmskit.core;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The headers of a push or of a part, with their order, repeats and unknown fields. Immutable. */
public final class WspHeaders {
  public static final WspHeaders EMPTY = of(List.of());

  private final List<WspHeader> headers;

  private WspHeaders(List<WspHeader> headers) {
    this.headers = List.copyOf(headers);
  }

  public static WspHeaders of(List<WspHeader> headers) {
    return new WspHeaders(headers);
  }

  public List<WspHeader> list() {
    return headers;
  }

  /** The first value under this name, in any case, that is not opaque. */
  public Optional<String> value(String name) {
    for (WspHeader header : headers) {
      if (header.name().equalsIgnoreCase(name) && !header.opaque().isPresent()) {
        return Optional.of(header.value());
      }
    }
    return Optional.empty();
  }

  /** A copy with this header last, in place of any with the same name. */
  public WspHeaders with(String name, String value) {
    List<WspHeader> changed = new ArrayList<>(without(name).headers);
    changed.add(WspHeader.of(name, value));
    return of(changed);
  }

  public WspHeaders without(String name) {
    List<WspHeader> changed = new ArrayList<>(headers);
    changed.removeIf(header -> header.name().equalsIgnoreCase(name));
    return of(changed);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof WspHeaders that && headers.equals(that.headers);
  }

  @Override
  public int hashCode() {
    return headers.hashCode();
  }

  @Override
  public String toString() {
    return headers.toString();
  }
}
