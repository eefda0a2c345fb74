package io.mmskit.transaction;

/** What the application knows of a profile's mobile data. Until it says otherwise, {@link #UP}. */
public enum NetworkState {
  UP,
  /** Up, but downloads are deferred unless {@code autoDownloadRoaming} is set. */
  ROAMING,
  /** Work waits, and newly announced messages are deferred until it is up again. */
  SUSPENDED,
  /** Work waits, and uses up no attempts. */
  DOWN
}
