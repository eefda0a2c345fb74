package io.mmskit.sms;

import java.util.Locale;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.Pattern;

/** Blocked senders. A number matches with or without its country code, and a name in any case. */
final class BlockList {
  private static final Pattern NUMBER = Pattern.compile("[+0-9 ().-]+");
  private static final Pattern NOT_SIGNIFICANT = Pattern.compile("^[^1-9]+|[^0-9]");
  private static final int MAX_COUNTRY_CODE = 3;
  private static final int MIN_NATIONAL_NUMBER = 7;

  private record Sender(String text, boolean international) {}

  private final Set<Sender> blocked = ConcurrentHashMap.newKeySet();

  void add(String sender) {
    blocked.add(normalise(sender));
  }

  void remove(String sender) {
    Sender given = normalise(sender);
    blocked.removeIf(entry -> same(entry, given));
  }

  boolean contains(String sender) {
    Sender given = normalise(sender);
    return blocked.stream().anyMatch(entry -> same(entry, given));
  }

  private static boolean same(Sender a, Sender b) {
    return a.text.equals(b.text) || isNationalFormOf(a, b) || isNationalFormOf(b, a);
  }

  private static boolean isNationalFormOf(Sender national, Sender full) {
    return full.international
        && !national.international
        && national.text.length() >= MIN_NATIONAL_NUMBER
        && full.text.length() - national.text.length() <= MAX_COUNTRY_CODE
        && full.text.endsWith(national.text);
  }

  private static Sender normalise(String sender) {
    return NUMBER.matcher(sender).matches()
        ? new Sender(
            NOT_SIGNIFICANT.matcher(sender).replaceAll(""),
            sender.startsWith("+") || sender.startsWith("00"))
        : new Sender(sender.trim().toLowerCase(Locale.ROOT), false);
  }
}
