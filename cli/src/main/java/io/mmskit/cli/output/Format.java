package io.mmskit.cli.output;

import java.util.Locale;

/** What a message can be saved as. */
public enum Format {
  /** A file for each part, byte for byte. */
  PARTS,
  /** The PDU as it came. */
  PDU,
  /** An e-mail. */
  EML,
  /** A web page that needs no other file. */
  HTML;

  /** As {@code --format} spells it. */
  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
