package io.mmskit.pdu;

/**
 * The version of MMS that a PDU claims. Minor versions interoperate.
 *
 * @param major from 0 to 7
 * @param minor from 0 to 14, or 15 for none
 */
public record MmsVersion(int major, int minor) {
  public static final MmsVersion V1_0 = new MmsVersion(1, 0);
  public static final MmsVersion V1_1 = new MmsVersion(1, 1);
  public static final MmsVersion V1_2 = new MmsVersion(1, 2);
  public static final MmsVersion V1_3 = new MmsVersion(1, 3);

  static final int NO_MINOR = 15;

  public MmsVersion {
    if (major < 0 || major > 7 || minor < 0 || minor > NO_MINOR) {
      throw new IllegalArgumentException("no such MMS version: " + major + "." + minor);
    }
  }

  @Override
  public String toString() {
    return minor == NO_MINOR ? Integer.toString(major) : major + "." + minor;
  }
}
