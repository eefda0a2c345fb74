package io.mmskit.transaction;

import java.io.IOException;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** An exchange with an MMSC failed. It names the stage and what to try, but never a URL's path. */
public final class TransferException extends IOException {
  /** How far the exchange came. */
  public enum Stage {
    DNS,
    CONNECT,
    PROXY,
    TLS,
    /** The connection broke or timed out after it was made. */
    TRANSFER,
    HTTP_STATUS,
    /** The answer was larger than the limit on a PDU. */
    SIZE,
    /** The answer was empty, a web page, damaged, or a PDU of the wrong type. */
    NOT_A_PDU,
    /** The MMSC answered with an error status of its own. */
    MMSC;

    /** The name as it reads in a sentence. */
    @Override
    public String toString() {
      return switch (this) {
        case DNS, TLS, MMSC -> name();
        case HTTP_STATUS -> "HTTP status";
        case NOT_A_PDU -> "not a PDU";
        default -> name().toLowerCase(Locale.ROOT);
      };
    }
  }

  private final Stage stage;
  private final String advice;

  public TransferException(Stage stage, String detail, String advice, @Nullable Throwable cause) {
    super(stage + ": " + detail, cause);
    this.stage = stage;
    this.advice = advice;
  }

  public Stage stage() {
    return stage;
  }

  /** What a person might try next. */
  public String advice() {
    return advice;
  }
}
