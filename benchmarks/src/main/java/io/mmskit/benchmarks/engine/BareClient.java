package io.mmskit.benchmarks.engine;

import io.mmskit.core.Bytes;
import io.mmskit.core.ContentType;
import io.mmskit.pdu.GenericPdu;
import io.mmskit.pdu.NotifyRespInd;
import io.mmskit.pdu.Part;
import io.mmskit.pdu.PduComposer;
import io.mmskit.pdu.SendReq;
import io.mmskit.pdu.Status;
import java.io.FileOutputStream;
import java.io.IOException;
import java.net.InetAddress;
import java.net.Socket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.UUID;
import java.util.concurrent.TimeUnit;
import javax.net.SocketFactory;
import okhttp3.ConnectionPool;
import okhttp3.MediaType;
import okhttp3.OkHttpClient;
import okhttp3.Request;
import okhttp3.RequestBody;
import okhttp3.Response;

/**
 * The baseline: the least that any safe client must do. It keeps no state and survives no crash.
 */
final class BareClient {
  private static final MediaType PDU = MediaType.get("application/vnd.wap.mms-message");

  private final OkHttpClient pooled =
      new OkHttpClient.Builder()
          .socketFactory(new NoDelay())
          .connectionPool(new ConnectionPool(64, 1, TimeUnit.MINUTES))
          .build();
  private final OkHttpClient fresh =
      pooled.newBuilder().connectionPool(new ConnectionPool(0, 1, TimeUnit.SECONDS)).build();
  private final String mmsc;
  private final Path folder;

  BareClient(String mmsc, Path folder) throws IOException {
    this.mmsc = mmsc;
    this.folder = Files.createDirectories(folder);
  }

  void download(RemoteMock.Push push) throws IOException {
    save(push.transactionId(), exchange(pooled, new Request.Builder().url(push.location())));
  }

  void acknowledge(RemoteMock.Push push) throws IOException {
    GenericPdu answer =
        NotifyRespInd.builder()
            .transactionId(push.transactionId())
            .status(Status.RETRIEVED)
            .build();
    post(pooled, PduComposer.compose(answer));
  }

  /** On a new connection, as a stale one would leave it unknown whether the message went out. */
  void send(String to, String text, Bytes photo) throws IOException {
    String id = UUID.randomUUID().toString();
    List<Part> parts =
        List.of(
            Part.builder().text(text).build(),
            Part.builder().contentType(ContentType.of("image/jpeg")).data(photo).build());
    byte[] request =
        PduComposer.compose(
            SendReq.builder().transactionId(id).to(to + "/TYPE=PLMN").parts(parts).build());
    save(id, request);
    post(fresh, request);
  }

  private void save(String name, byte[] pdu) throws IOException {
    try (FileOutputStream file = new FileOutputStream(folder.resolve(name).toFile())) {
      file.write(pdu);
      file.getFD().sync();
    }
  }

  private void post(OkHttpClient http, byte[] pdu) throws IOException {
    exchange(http, new Request.Builder().url(mmsc).post(RequestBody.create(pdu, PDU)));
  }

  private static byte[] exchange(OkHttpClient http, Request.Builder request) throws IOException {
    request
        .header("Accept", "*/*, " + PDU + ", application/vnd.wap.sic")
        .header("Accept-Language", "en-US");
    try (Response response = http.newCall(request.build()).execute()) {
      if (!response.isSuccessful()) {
        throw new IOException("HTTP " + response.code());
      }
      return response.body().bytes();
    }
  }

  /** Without it the baseline would wait 40 ms for each small exchange. */
  private static final class NoDelay extends SocketFactory {
    @Override
    public Socket createSocket() throws IOException {
      Socket socket = new Socket();
      socket.setTcpNoDelay(true);
      return socket;
    }

    @Override
    public Socket createSocket(String host, int port) {
      throw new UnsupportedOperationException();
    }

    @Override
    public Socket createSocket(String host, int port, InetAddress local, int localPort) {
      throw new UnsupportedOperationException();
    }

    @Override
    public Socket createSocket(InetAddress host, int port) {
      throw new UnsupportedOperationException();
    }

    @Override
    public Socket createSocket(InetAddress host, int port, InetAddress local, int localPort) {
      throw new UnsupportedOperationException();
    }
  }
}
