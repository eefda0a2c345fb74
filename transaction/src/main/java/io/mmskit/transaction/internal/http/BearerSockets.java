package io.mmskit.transaction.internal.http;

import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.Proxy;
import java.net.Socket;
import javax.net.SocketFactory;

/** Sockets that leave from the bearer's address and do not wait 40 ms to fill a packet. */
final class BearerSockets extends SocketFactory {
  private final SocketFactory delegate;
  private final String sourceAddress;

  /** An empty source address leaves the choice to the system. */
  BearerSockets(SocketFactory delegate, String sourceAddress) {
    this.delegate = delegate;
    this.sourceAddress = sourceAddress;
  }

  @Override
  public Socket createSocket() throws IOException {
    // The default factory's sockets would follow the system's SOCKS proxy.
    Socket socket =
        delegate.equals(SocketFactory.getDefault())
            ? new Socket(Proxy.NO_PROXY)
            : delegate.createSocket();
    try {
      socket.setTcpNoDelay(true);
      if (!sourceAddress.isEmpty()) {
        socket.bind(new InetSocketAddress(sourceAddress, 0));
      }
      return socket;
    } catch (IOException e) {
      socket.close();
      throw e;
    }
  }

  @Override
  public Socket createSocket(String host, int port) {
    throw unused();
  }

  @Override
  public Socket createSocket(String host, int port, InetAddress localHost, int localPort) {
    throw unused();
  }

  @Override
  public Socket createSocket(InetAddress host, int port) {
    throw unused();
  }

  @Override
  public Socket createSocket(InetAddress host, int port, InetAddress localHost, int localPort) {
    throw unused();
  }

  private static UnsupportedOperationException unused() {
    return new UnsupportedOperationException("OkHttp asks only for unconnected sockets");
  }
}
