package io.mmskit.pdu;

import java.util.Locale;

/** A header value out of a fixed set. */
public interface Labelled {
  /** The name of its constant. */
  String name();

  /** The name for people and for JSON, such as {@code deleted-unread}. */
  default String label() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }
}
