package io.mmskit.mock;

/** Makes what a client sent fit to be kept, and to be printed on a terminal. */
final class Texts {
  private static final int LONGEST = 500;

  private Texts() {}

  static String printable(String text) {
    char[] kept = text.substring(0, Math.min(text.length(), LONGEST)).toCharArray();
    for (int i = 0; i < kept.length; i++) {
      if (Character.isISOControl(kept[i])) {
        kept[i] = '\uFFFD';
      }
    }
    return new String(kept) + (text.length() > LONGEST ? "..." : "");
  }
}
