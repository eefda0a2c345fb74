package io.mmskit.sms.modem;

import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;

/** Opens the streams to a modem, anew after every loss of the link. */
public interface ModemConnector {
  /** Its exception's message is shown to the user as the reason why there is no service. */
  Connection connect() throws IOException;

  /**
   * An open link.
   *
   * @param input blocks until there is something to read, and ends or throws when the link is lost
   * @param output takes the commands
   * @param link closes both streams, and so ends a read that is blocked
   */
  record Connection(InputStream input, OutputStream output, Closeable link) {}
}
