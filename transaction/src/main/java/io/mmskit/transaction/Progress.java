package io.mmskit.transaction;

/**
 * How far an upload or download has come. Not stored, and a slow listener hears only the latest.
 *
 * @param messageId the {@link StoredMessage#id}
 * @param total the bytes expected, or -1 if the server did not say
 */
public record Progress(long messageId, long bytes, long total) implements Event {}
