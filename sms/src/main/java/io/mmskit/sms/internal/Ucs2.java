package io.mmskit.sms.internal;

import io.mmskit.core.Bytes;

/** UCS-2 as handsets use it: UTF-16, high octet first. */
public final class Ucs2 {
  private Ucs2() {}

  /** Half a surrogate pair becomes U+FFFD and, unlike in the JDK, costs no other character. */
  public static String decode(Bytes octets) {
    char[] text = new char[octets.size() / 2];
    boolean surrogates = false;
    for (int i = 0; i < text.length; i++) {
      text[i] = (char) (octets.get(2 * i) << 8 | octets.get(2 * i + 1));
      surrogates |= Character.isSurrogate(text[i]);
    }
    for (int i = 0; surrogates && i < text.length; i++) {
      if (i + 1 < text.length && Character.isSurrogatePair(text[i], text[i + 1])) {
        i++;
      } else if (Character.isSurrogate(text[i])) {
        text[i] = '\uFFFD';
      }
    }
    return new String(text);
  }

  /** Keeps half a surrogate pair, whose other half may be in the next segment. */
  public static Bytes encode(String text) {
    byte[] octets = new byte[text.length() * 2];
    for (int i = 0; i < text.length(); i++) {
      octets[2 * i] = (byte) (text.charAt(i) >> 8);
      octets[2 * i + 1] = (byte) text.charAt(i);
    }
    return Bytes.wrap(octets);
  }
}
