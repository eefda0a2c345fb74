package io.mmskit.core;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.charset.Charset;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * A read-only view on a range of a byte array. Slices share the array, so whoever hands one to
 * {@link #wrap} gives it up and must not change it afterwards. Equal content means equal views.
 */
public final class Bytes {
  public static final Bytes EMPTY = new Bytes(new byte[0], 0, 0);

  private static final String DIGITS = "0123456789abcdef";

  private final byte[] array;
  private final int offset;
  private final int size;

  private Bytes(byte[] array, int offset, int size) {
    this.array = array;
    this.offset = offset;
    this.size = size;
  }

  /** A view on the array itself, without a copy. */
  public static Bytes wrap(byte[] array) {
    return new Bytes(array, 0, array.length);
  }

  /** A view on a private copy. */
  public static Bytes copyOf(byte[] array) {
    return wrap(array.clone());
  }

  /**
   * Reads pairs of hex digits in either case, ignoring white space.
   *
   * @throws IllegalArgumentException for any other character, or an odd number of digits
   */
  public static Bytes fromHex(String hex) {
    byte[] octets = new byte[(hex.length() + 1) / 2];
    int digits = 0;
    for (int i = 0; i < hex.length(); i++) {
      char c = hex.charAt(i);
      if (Character.isWhitespace(c)) {
        continue;
      }
      int value = c < 0x80 ? Character.digit(c, 16) : -1;
      if (value < 0) {
        throw new IllegalArgumentException("character " + (i + 1) + " is not a hex digit");
      }
      octets[digits / 2] = (byte) (octets[digits / 2] << 4 | value);
      digits++;
    }
    if (digits % 2 != 0) {
      throw new IllegalArgumentException("odd number of hex digits: " + digits);
    }
    return new Bytes(octets, 0, digits / 2);
  }

  public int size() {
    return size;
  }

  public boolean isEmpty() {
    return size == 0;
  }

  /** The octet at an index, from 0 to 255. */
  public int get(int index) {
    if (index < 0 || index >= size) {
      throw new IndexOutOfBoundsException("index " + index + " of " + size);
    }
    return array[offset + index] & 0xFF;
  }

  /** The view from {@code from} up to, but without, {@code to}. */
  public Bytes slice(int from, int to) {
    if (from < 0 || from > to || to > size) {
      throw new IndexOutOfBoundsException("range " + from + " to " + to + " of " + size);
    }
    return new Bytes(array, offset + from, to - from);
  }

  /** A copy that the caller owns. */
  public byte[] toByteArray() {
    return Arrays.copyOfRange(array, offset, offset + size);
  }

  public void copyTo(byte[] target, int targetOffset) {
    System.arraycopy(array, offset, target, targetOffset, size);
  }

  /** Writes without a copy. */
  public void writeTo(OutputStream out) throws IOException {
    out.write(array, offset, size);
  }

  public InputStream asInputStream() {
    return new ByteArrayInputStream(array, offset, size);
  }

  /** A read-only buffer on the same array. */
  public ByteBuffer asByteBuffer() {
    return ByteBuffer.wrap(array, offset, size).slice().asReadOnlyBuffer();
  }

  /** The content as text, with U+FFFD for whatever the charset cannot read. */
  public String decode(Charset charset) {
    return new String(array, offset, size, charset);
  }

  /** Lower-case hex without separators. */
  public String hex() {
    StringBuilder hex = new StringBuilder(size * 2);
    for (int i = 0; i < size; i++) {
      hex.append(DIGITS.charAt(get(i) >> 4)).append(DIGITS.charAt(get(i) & 0xF));
    }
    return hex.toString();
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Bytes that
        && ByteBuffer.wrap(array, offset, size)
            .equals(ByteBuffer.wrap(that.array, that.offset, that.size));
  }

  @Override
  public int hashCode() {
    return ByteBuffer.wrap(array, offset, size).hashCode();
  }

  @Override
  public String toString() {
    return size <= 64 ? hex() : slice(0, 64).hex() + "... (" + size + " bytes)";
  }
}
