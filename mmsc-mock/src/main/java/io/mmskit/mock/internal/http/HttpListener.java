package io.mmskit.mock.internal.http;

import java.io.Closeable;
import java.io.IOException;
import java.net.InetAddress;
import java.util.concurrent.TimeUnit;
import java.util.function.Function;
import javax.net.ssl.SSLSocketFactory;
import mockwebserver3.Dispatcher;
import mockwebserver3.MockResponse;
import mockwebserver3.MockWebServer;
import mockwebserver3.RecordedRequest;
import mockwebserver3.SocketEffect;
import org.jspecify.annotations.Nullable;

/** One port of the mock: a MockWebServer that can run for days. */
public final class HttpListener implements Closeable {
  /** The most that is kept of a request's body. */
  public static final int BODY_LIMIT = 32 << 20;

  private final MockWebServer server = new MockWebServer();

  /** Starts listening; with TLS if a socket factory is given. */
  public HttpListener(
      InetAddress address,
      int port,
      @Nullable SSLSocketFactory tls,
      Function<RecordedRequest, MockResponse.Builder> handler)
      throws IOException {
    server.setServerSocketFactory(new TunedSockets());
    server.setBodyLimit(BODY_LIMIT);
    server.setProtocolNegotiationEnabled(false);
    if (tls != null) {
      server.useHttps(tls);
    }
    server.setDispatcher(
        new Dispatcher() {
          @Override
          public MockResponse dispatch(RecordedRequest request) throws InterruptedException {
            forgetRequests();
            return respond(request, handler);
          }
        });
    try {
      server.start(address, port);
    } catch (IOException e) {
      server.close();
      throw new IOException(
          "cannot listen on " + address.getHostAddress() + " port " + port + ": " + e.getMessage(),
          e);
    }
  }

  public int port() {
    return server.getPort();
  }

  /** MockWebServer keeps every request, body and all, until it is taken. */
  private void forgetRequests() throws InterruptedException {
    while (server.takeRequest(0, TimeUnit.SECONDS) != null) {}
  }

  private static MockResponse respond(
      RecordedRequest request, Function<RecordedRequest, MockResponse.Builder> handler) {
    MockResponse.Builder response;
    try {
      response = handler.apply(request);
    } catch (RuntimeException e) {
      // Left to MockWebServer, the client would wait on an open socket for ever.
      response = Responses.text(500, "the mock failed: " + e);
    }
    if (request.getMethod().equals("HEAD")) {
      response.socketHandler(socket -> {});
    }
    if (request.getVersion().equals("HTTP/1.0")
        || "close".equalsIgnoreCase(request.getHeaders().get("Connection"))) {
      response.setHeader("Connection", "close").onResponseEnd(new SocketEffect.CloseSocket());
    }
    return response.build();
  }

  @Override
  public void close() {
    server.close();
  }
}
