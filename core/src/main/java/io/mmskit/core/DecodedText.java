package io.mmskit.core;

import io.mmskit.core.internal.CharsetDetector;
import io.mmskit.core.internal.CharsetRegistry;
import io.mmskit.core.internal.HeaderSyntax;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Text read the way its sender meant it. A charset label is followed unless the bytes plainly
 * contradict it, as a byte-order mark does, or well-formed UTF-8 under a Latin-1 label.
 */
public final class DecodedText {
  private final String text;
  private final Charset charset;
  private final @Nullable String repair;

  private DecodedText(String text, Charset charset, @Nullable String repair) {
    this.text = text;
    this.charset = charset;
    this.repair = repair;
  }

  /** Reads text that has no label. */
  public static DecodedText read(Bytes octets) {
    return read(octets, "");
  }

  /** Reads text under a label, which may be wrong, unknown, empty or the wildcard {@code *}. */
  public static DecodedText read(Bytes octets, String label) {
    Charset labelled = CharsetRegistry.charset(label);
    Charset charset = CharsetDetector.detect(octets, labelled);
    String text = octets.decode(charset);
    boolean asLabelled =
        labelled == null
            ? charset.equals(StandardCharsets.US_ASCII)
            : CharsetDetector.agrees(labelled, charset);
    String repair = asLabelled ? null : describe(label, labelled) + "; read as " + charset.name();
    if (text.indexOf('\uFFFD') >= 0 && !CharsetDetector.isWellFormed(octets, charset)) {
      String damage = "bytes that are not " + charset.name() + " show as U+FFFD";
      repair = repair == null ? damage : repair + "; " + damage;
    }
    return new DecodedText(text.startsWith("\uFEFF") ? text.substring(1) : text, charset, repair);
  }

  private static String describe(String label, @Nullable Charset labelled) {
    if (labelled != null) {
      return "labelled " + labelled.name() + ", which the bytes contradict";
    }
    return label.isEmpty() || label.equals("*")
        ? "no charset named"
        : "unknown charset " + HeaderSyntax.excerpt(label);
  }

  /** The text, without a byte-order mark. */
  public String text() {
    return text;
  }

  /** The charset in which it was read. */
  public Charset charset() {
    return charset;
  }

  /** What had to be guessed or replaced, in words for a warning. */
  public Optional<String> repair() {
    return Optional.ofNullable(repair);
  }

  @Override
  public String toString() {
    return text;
  }
}
