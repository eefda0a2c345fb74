package com.android.telephony;

/** Stands in for Android's radio log, which needs native code. It says nothing. */
public final class Rlog {
  private Rlog() {}

  public static int d(String tag, String message) {
    return 0;
  }

  public static int w(String tag, String message) {
    return 0;
  }

  public static int e(String tag, String message) {
    return 0;
  }
}
