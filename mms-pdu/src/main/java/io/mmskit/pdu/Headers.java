package io.mmskit.pdu;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The headers of a PDU, with their order, repeats and unknown fields. Immutable. */
public final class Headers {
  private final List<Header> headers;
  private final long codes;

  /** Takes the list over. */
  Headers(List<Header> headers) {
    long seen = 0;
    for (int i = 0; i < headers.size(); i++) {
      int code = headers.get(i).code();
      seen |= code >= 0 && code < Long.SIZE ? 1L << code : 0;
    }
    this.headers = headers;
    this.codes = seen;
  }

  /** All of them: as they came in a parsed PDU, and as they will be written in a built one. */
  public List<Header> list() {
    return Collections.unmodifiableList(headers);
  }

  /** The first value of a field. A value that the standard does not know counts as absent. */
  public <T> Optional<T> first(Field<T> field) {
    for (int i = 0; i < headers.size(); i++) {
      T value = headers.get(i).valueIf(field);
      if (value != null) {
        return Optional.of(value);
      }
    }
    return Optional.empty();
  }

  public <T> List<T> all(Field<T> field) {
    List<T> values = new ArrayList<>();
    for (Header header : headers) {
      T value = header.valueIf(field);
      if (value != null) {
        values.add(value);
      }
    }
    return Collections.unmodifiableList(values);
  }

  /** The {@link Header#text} of the first header with this name, in any case. */
  public Optional<String> text(String name) {
    return headers.stream()
        .filter(h -> h.name().equalsIgnoreCase(name))
        .findFirst()
        .map(Header::text);
  }

  /** Bit n is set if a header has the code n. */
  long codes() {
    return codes;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Headers that && headers.equals(that.headers);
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
