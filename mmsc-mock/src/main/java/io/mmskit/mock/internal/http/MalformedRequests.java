package io.mmskit.mock.internal.http;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.OutputStream;
import java.net.Socket;
import java.util.logging.Filter;
import java.util.logging.Level;
import java.util.logging.LogRecord;
import java.util.logging.Logger;
import mockwebserver3.MockWebServer;

/**
 * Answers 400 to a request that MockWebServer cannot read, such as one with a broken Host or
 * Content-Length. MockWebServer only logs that and leaves the client waiting, so its log is the one
 * place to learn of it. What other MockWebServers log passes untouched.
 */
final class MalformedRequests {
  private static final ThreadLocal<Socket> SERVING = new ThreadLocal<>();
  private static final Logger LOG = Logger.getLogger(MockWebServer.class.getName());

  static {
    Filter others = LOG.getFilter();
    LOG.setFilter(entry -> !handled(entry) && (others == null || others.isLoggable(entry)));
  }

  private MalformedRequests() {}

  /** Notes the connection that this thread reads from. */
  static void serving(Socket socket) {
    SERVING.set(socket);
  }

  private static boolean handled(LogRecord entry) {
    Socket serving = SERVING.get();
    if (serving != null && entry.getLevel().equals(Level.SEVERE)) {
      try (serving) {
        OutputStream out = serving.getOutputStream();
        out.write(
            ("HTTP/1.1 400 Bad Request\r\nConnection: close\r\nContent-Type: text/plain\r\n\r\n"
                    + "malformed HTTP request: "
                    + entry.getThrown()
                    + "\n")
                .getBytes(UTF_8));
        out.flush();
      } catch (IOException e) {
        // The client has left already.
      }
    }
    return serving != null;
  }
}
