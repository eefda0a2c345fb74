package io.mmskit.transaction;

import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The cause with which {@link MmsClient#send}'s future fails when a message is not sent. */
public final class SendException extends Exception {
  private final transient @Nullable StoredMessage stored;

  public SendException(String reason, @Nullable StoredMessage stored) {
    super(reason);
    this.stored = stored;
  }

  /**
   * The message, unless it was deleted. Its state tells a refusal ({@code FAILED}) from an unknown
   * outcome ({@code UNCONFIRMED}), a wait for approval ({@code HELD}), and a client that closed
   * with the message still queued.
   */
  public Optional<StoredMessage> storedMessage() {
    return Optional.ofNullable(stored);
  }
}
