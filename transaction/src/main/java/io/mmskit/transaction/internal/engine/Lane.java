package io.mmskit.transaction.internal.engine;

import java.util.Locale;

/** Each profile has one queue of each kind, so that work which is stuck in one delays no other. */
enum Lane {
  DOWNLOAD,
  ANSWER,
  UPLOAD,
  SMS,
  /** Work for later that needs no network. */
  TIMER;

  private final String suffix = "/" + name().toLowerCase(Locale.ROOT);

  /** The name that the store knows. */
  String of(String profile) {
    return profile + suffix;
  }

  boolean needsBearer() {
    return this == DOWNLOAD || this == ANSWER || this == UPLOAD;
  }
}
