package io.mmskit.cli.input;

/** Input whose wrapping or layer cannot be made out. The message says why, for the user. */
final class UnreadableException extends Exception {
  UnreadableException(String reason) {
    super(reason);
  }

  String reason() {
    return String.valueOf(getMessage());
  }
}
