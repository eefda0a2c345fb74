package io.mmskit.transaction;

import java.io.IOException;
import okhttp3.OkHttpClient;

/**
 * Brings up the data connection that a profile's MMSC is reached over. Calls for one profile never
 * overlap, and one that blocks holds up only that profile.
 */
public interface Bearer {
  /**
   * Called before work begins; returns once the connection is up.
   *
   * @param client the application's own, or a default one
   * @return the client to work with: the given one, or one with the connection's sockets and DNS
   * @throws IOException to have the work tried again in a minute, without using up an attempt
   */
  OkHttpClient bringUp(String profile, OkHttpClient client) throws IOException;

  /** Called when nothing more is due, so that the connection may go. */
  void idle(String profile);
}
