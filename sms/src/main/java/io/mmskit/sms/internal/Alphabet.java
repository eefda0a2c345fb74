package io.mmskit.sms.internal;

import io.mmskit.core.Bytes;
import java.util.Arrays;
import java.util.Optional;

/** A locking-shift and a single-shift table, which together give septets their meaning. */
public final class Alphabet {
  public static final int ESCAPE = 0x1B;
  public static final Alphabet DEFAULT = new Alphabet(0, 0);

  private final char[] base;
  private final char[] extension;

  private Alphabet(int lockingShift, int singleShift) {
    base = ShiftTables.locking(lockingShift);
    extension = ShiftTables.single(singleShift);
  }

  /** By national language identifiers; one without a table stands for the default table. */
  public static Alphabet of(int lockingShift, int singleShift) {
    return lockingShift == 0 && singleShift == 0
        ? DEFAULT
        : new Alphabet(lockingShift, singleShift);
  }

  /** An escape that leads nowhere shows the base character, or else a space, as TS 23.038 asks. */
  public String decode(Bytes septets) {
    int size = septets.size();
    char[] text = new char[size];
    int length = 0;
    for (int i = 0; i < size; i++) {
      int septet = septets.get(i);
      char c = base[septet];
      if (septet == ESCAPE && ++i < size) {
        septet = septets.get(i);
        c = extension[septet] != ShiftTables.NONE ? extension[septet] : base[septet];
      }
      text[length++] = c == ShiftTables.NONE ? ' ' : c;
    }
    return new String(text, 0, length);
  }

  /** The septets, one a byte, unless the tables lack a character. */
  public Optional<Bytes> encode(String text) {
    byte[] septets = new byte[text.length() * 2];
    int length = 0;
    for (int i = 0; i < text.length(); i++) {
      int septet = find(base, text.charAt(i));
      if (septet < 0) {
        septets[length++] = ESCAPE;
        septet = find(extension, text.charAt(i));
      }
      if (septet < 0) {
        return Optional.empty();
      }
      septets[length++] = (byte) septet;
    }
    return Optional.of(Bytes.wrap(Arrays.copyOf(septets, length)));
  }

  private static int find(char[] table, char c) {
    if (c < table.length && table[c] == c) {
      return c;
    }
    for (int septet = 0; septet < table.length && c != ShiftTables.NONE; septet++) {
      if (table[septet] == c) {
        return septet;
      }
    }
    return -1;
  }
}
