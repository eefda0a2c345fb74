package io.mmskit.sms;

import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** An e-mail that a gateway has put into an SMS as {@code address text} (TS 23.040, 3.8). */
public final class GatewayEmail {
  private static final int EMAIL_PROTOCOL = 0x32;
  private static final Pattern GATEWAY = Pattern.compile("[0-9]{1,4}");
  private static final Pattern FORM =
      Pattern.compile(
          "(?<from>[\\w.%+=-]{1,64}@[\\w-]{1,63}\\.[\\w.-]{1,190})"
              + "(?: ?\\((?<round>[^)]{0,200})\\) ?| ?##(?<hashed>[^#]{0,200})#|\\s)(?<body>.*)",
          Pattern.DOTALL);

  private final String from;
  private final @Nullable String subject;
  private final String body;

  private GatewayEmail(Matcher form) {
    from = form.group("from");
    subject = form.group("round") != null ? form.group("round") : form.group("hashed");
    body = form.group("body");
  }

  /**
   * Anybody can start a text with an address, so the form counts only from a network's own short
   * number or under the e-mail protocol identifier.
   */
  static Optional<GatewayEmail> in(String text, String sender, int protocolId) {
    if (protocolId != EMAIL_PROTOCOL && !GATEWAY.matcher(sender).matches()) {
      return Optional.empty();
    }
    Matcher form = FORM.matcher(text);
    return form.matches() ? Optional.of(new GatewayEmail(form)) : Optional.empty();
  }

  /** The address that the gateway gives as the author's. */
  public String from() {
    return from;
  }

  /** From {@code (subject)} or {@code ##subject#} after the address. */
  public Optional<String> subject() {
    return Optional.ofNullable(subject);
  }

  public String body() {
    return body;
  }
}
