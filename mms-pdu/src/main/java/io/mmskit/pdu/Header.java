package io.mmskit.pdu;

import io.mmskit.core.Bytes;
import io.mmskit.core.internal.ByteWriter;
import io.mmskit.core.internal.HeaderSyntax;
import io.mmskit.core.internal.WspEncoder;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * One header of a PDU: a standard field with its value, an application header in text, or a field
 * or value that is unknown and kept as it came.
 */
public final class Header {
  private static final int NO_CODE = -1;

  private final int code;
  private final String name;
  private final @Nullable Field<?> field;
  private final Object value;

  private Header(int code, String name, @Nullable Field<?> field, Object value) {
    this.code = code;
    this.name = name;
    this.field = field;
    this.value = Objects.requireNonNull(value, name);
  }

  public static <T> Header of(Field<T> field, T value) {
    return new Header(field.code(), field.name(), field, value);
  }

  /**
   * A header outside the standard, sent as text.
   *
   * @throws IllegalArgumentException if the name is not an HTTP token
   */
  public static Header application(String name, String value) {
    return new Header(NO_CODE, HeaderSyntax.requireToken(name, "header name"), null, value);
  }

  /**
   * A header that is written as it is given.
   *
   * @param code the field code, from 0 to 127
   * @param octets one WSP value, with its length or terminator
   */
  public static Header opaque(int code, Bytes octets) {
    if (code < 0 || code > 0x7F) {
      throw new IllegalArgumentException("a field code is within 0 to 127, not " + code);
    }
    return new Header(code, Field.nameOf(code), null, octets);
  }

  /** As in the specification, such as {@code X-Mms-Expiry}; {@code 0x55} for an unknown code. */
  public String name() {
    return name;
  }

  /** The standard field; empty for an application header and for an unknown field or value. */
  public Optional<Field<?>> field() {
    return Optional.ofNullable(field);
  }

  /** The value for people to read. Text from the message is not escaped. */
  public String text() {
    if (value instanceof Labelled labelled) {
      return labelled.label();
    } else if (value instanceof Boolean yes) {
      return yes ? "yes" : "no";
    }
    return value instanceof Bytes octets ? "0x" + octets.hex() : value.toString();
  }

  /** The field code, or -1 for an application header. */
  int code() {
    return code;
  }

  Object value() {
    return value;
  }

  @SuppressWarnings("unchecked") // of() pairs a Field<T> only with a T
  <T> @Nullable T valueIf(Field<T> wanted) {
    return field == wanted ? (T) value : null;
  }

  void writeTo(ByteWriter out) {
    if (code == NO_CODE) {
      WspEncoder.text(out, name);
      WspEncoder.text(out, (String) value);
      return;
    }
    WspEncoder.shortInteger(out, code);
    if (field == null) {
      WspEncoder.anyValue(out, (Bytes) value);
    } else {
      writeValue(out, field);
    }
  }

  private <T> void writeValue(ByteWriter out, Field<T> own) {
    own.grammar().writer().accept(out, Objects.requireNonNull(valueIf(own)));
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Header that
        && name.equals(that.name)
        && field == that.field
        && value.equals(that.value);
  }

  @Override
  public int hashCode() {
    return 31 * name.hashCode() + value.hashCode();
  }

  @Override
  public String toString() {
    return name + ": " + text();
  }
}
