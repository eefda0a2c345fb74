package io.mmskit.sms.gsm;

/** How user data is coded. */
public enum Encoding {
  /** Text in the 7-bit default alphabet or in national tables. */
  GSM7("gsm7"),
  /** Octets that are not text. */
  EIGHT_BIT("8bit"),
  /** Text in UCS-2, read and written as UTF-16. */
  UCS2("ucs2");

  private final String label;

  Encoding(String label) {
    this.label = label;
  }

  /** {@code gsm7}, {@code 8bit} or {@code ucs2}. */
  @Override
  public String toString() {
    return label;
  }
}
