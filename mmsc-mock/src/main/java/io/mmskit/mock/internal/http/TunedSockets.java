package io.mmskit.mock.internal.http;

import java.io.BufferedOutputStream;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.net.SocketAddress;
import java.net.SocketException;
import javax.net.ServerSocketFactory;

/** The sockets that MockWebServer needs to be fast, and to outlive clients that are killed. */
final class TunedSockets extends ServerSocketFactory {
  private static final int BACKLOG = 1024;

  @Override
  public ServerSocket createServerSocket() throws IOException {
    return new ServerSocket() {
      @Override
      public void bind(SocketAddress address, int backlog) throws IOException {
        super.bind(address, BACKLOG);
      }

      @Override
      public Socket accept() throws IOException {
        Socket socket = new Accepted();
        implAccept(socket);
        socket.setTcpNoDelay(true); // Otherwise a small exchange takes 40 ms.
        return socket;
      }
    };
  }

  @Override
  public ServerSocket createServerSocket(int port) {
    throw new UnsupportedOperationException("MockWebServer binds its socket itself");
  }

  @Override
  public ServerSocket createServerSocket(int port, int backlog) {
    return createServerSocket(port);
  }

  @Override
  public ServerSocket createServerSocket(int port, int backlog, InetAddress address) {
    return createServerSocket(port);
  }

  private static final class Accepted extends Socket {
    /** MockWebServer lets go of a socket at the end of its input, but keeps one that was reset. */
    @Override
    public InputStream getInputStream() throws IOException {
      MalformedRequests.serving(this);
      return new FilterInputStream(super.getInputStream()) {
        @Override
        public int read(byte[] buffer, int offset, int length) throws IOException {
          try {
            return in.read(buffer, offset, length);
          } catch (SocketException reset) {
            return -1;
          }
        }
      };
    }

    /** Okio would make a system call for every 8 KiB. */
    @Override
    public OutputStream getOutputStream() throws IOException {
      return new BufferedOutputStream(super.getOutputStream(), 64 * 1024);
    }
  }
}
