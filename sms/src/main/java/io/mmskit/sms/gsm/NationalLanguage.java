package io.mmskit.sms.gsm;

/** The languages with 7-bit shift tables of their own (TS 23.038, annex A). */
public enum NationalLanguage {
  TURKISH(1),
  /** Has a single-shift table only. */
  SPANISH(2),
  PORTUGUESE(3),
  BENGALI(4),
  GUJARATI(5),
  HINDI(6),
  KANNADA(7),
  MALAYALAM(8),
  ORIYA(9),
  PUNJABI(10),
  TAMIL(11),
  TELUGU(12),
  URDU(13);

  private final int code;

  NationalLanguage(int code) {
    this.code = code;
  }

  /** The national language identifier, as a header element carries it. */
  public int code() {
    return code;
  }
}
