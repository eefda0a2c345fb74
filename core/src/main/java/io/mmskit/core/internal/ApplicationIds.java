package io.mmskit.core.internal;

import java.util.Locale;
import java.util.Map;

/** The registered values of X-Wap-Application-Id. */
final class ApplicationIds {
  private static final String WAP = "x-wap-application:";
  private static final Map<Long, String> NAMES =
      Map.ofEntries(
          Map.entry(0x00L, WAP + "*"),
          Map.entry(0x01L, WAP + "push.sia"),
          Map.entry(0x02L, WAP + "wml.ua"),
          Map.entry(0x03L, WAP + "wta.ua"),
          Map.entry(0x04L, WAP + "mms.ua"),
          Map.entry(0x05L, WAP + "push.syncml"),
          Map.entry(0x06L, WAP + "loc.ua"),
          Map.entry(0x07L, WAP + "syncml.dm"),
          Map.entry(0x08L, WAP + "drm.ua"),
          Map.entry(0x09L, WAP + "emn.ua"),
          Map.entry(0x0AL, WAP + "wv.ua"),
          Map.entry(0x10L, "x-oma-application:ulp.ua"));

  private ApplicationIds() {}

  /** The URI, or the number in decimal if it is unknown. */
  static String name(long code) {
    return NAMES.getOrDefault(code, Long.toString(code));
  }

  /** The number, or -1. */
  static long code(String name) {
    String wanted = name.toLowerCase(Locale.ROOT);
    for (Map.Entry<Long, String> entry : NAMES.entrySet()) {
      if (entry.getValue().equals(wanted)) {
        return entry.getKey();
      }
    }
    return -1;
  }
}
