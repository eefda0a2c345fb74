package io.mmskit.mock;

import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** One thing that a client did wrong, with the rule that it breaks. */
public final class Breach {
  private final Rule rule;
  private final String detail;
  private final @Nullable String messageId;

  Breach(Rule rule, String detail, @Nullable String messageId) {
    this.rule = rule;
    this.detail = Texts.printable(detail);
    this.messageId = messageId;
  }

  public Rule rule() {
    return rule;
  }

  /** What happened, in one line. */
  public String detail() {
    return detail;
  }

  /** The {@link MockMessage#id()} of the message concerned, where the mock could tell. */
  public Optional<String> messageId() {
    return Optional.ofNullable(messageId);
  }

  @Override
  public String toString() {
    return rule.id() + ": " + detail;
  }
}
