package io.mmskit.transaction;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.mmskit.transaction.TransferException.Stage;
import java.net.InetAddress;
import java.net.UnknownHostException;
import java.time.Duration;
import java.util.concurrent.TimeUnit;
import mockwebserver3.MockResponse;
import mockwebserver3.MockWebServer;
import mockwebserver3.RecordedRequest;
import mockwebserver3.SocketEffect;
import okhttp3.OkHttpClient;
import okio.Buffer;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What only a real socket shows. */
class HttpTest extends EngineRig {
  private final MockWebServer server = new MockWebServer();
  private final OkHttpClient noNames =
      new OkHttpClient.Builder()
          .dns(
              host -> {
                throw new UnknownHostException(host);
              })
          .build();
  private final String address;

  HttpTest() throws Exception {
    server.start(InetAddress.getLoopbackAddress(), 0);
    address = "127.0.0.1:" + server.getPort();
    settings.mmsc(address);
  }

  @Override
  MmsClientBuilder builder() {
    return super.builder().httpClient(noNames);
  }

  @AfterEach
  void stopServer() {
    server.close();
  }

  @Test
  void aPostCarriesWhatCarriersAskFor() throws Exception {
    set("number", "+1 202 555 0100");
    set("nai", "user");
    set("naiSuffix", "@example.com");
    set("uaProfUrl", "http://maker.example/p.xml");
    set("supportHttpCharsetHeader", "true");
    set("mmsCloseConnection", "true");
    set("sourceAddress", "127.0.0.1");
    set("httpParams", "X-A: ##LINE1##|X-B: 1##LINE1NOCOUNTRYCODE##|X-C: ##NAI##|X-D:");
    server.enqueue(new MockResponse.Builder().build());

    queue("x".repeat(100_000));
    work();

    RecordedRequest request = server.takeRequest();
    assertThat(request.getRequestLine()).isEqualTo("POST / HTTP/1.1");
    assertThat(request.getHeaders().toString().lines())
        .contains(
            "Accept: */*, application/vnd.wap.mms-message, application/vnd.wap.sic",
            "User-Agent: mmskit",
            "x-wap-profile: http://maker.example/p.xml",
            "Connection: close",
            "Content-Type: application/vnd.wap.mms-message; charset=utf-8",
            "Content-Length: " + request.getBodySize(),
            "X-A: +12025550100",
            "X-B: 12025550100",
            "X-C: dXNlckBleGFtcGxlLmNvbQ==");
    assertThat(request.getHeaders().names())
        .contains("Accept-Language")
        .doesNotContain("X-D", "Transfer-Encoding");
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 307, 408, 503})
  void nothingRepeatsAnUploadBehindTheEnginesBack(int status) throws Exception {
    MockResponse.Builder response =
        new MockResponse.Builder().setHeader("Retry-After", 0).setHeader("Location", "/again");
    server.enqueue(
        status == 0
            ? response.onResponseStart(SocketEffect.ShutdownConnection.INSTANCE).build()
            : response.code(status).build());
    server.enqueue(new MockResponse.Builder().build());

    queue("a");
    work();

    assertThat(server.getRequestCount()).isEqualTo(1);
  }

  @Test
  void throughAProxyTheLocationIsNeitherResolvedNorRespelt() throws Exception {
    set("proxy", address);
    server.enqueue(message().build());
    server.enqueue(new MockResponse.Builder().build());

    long id =
        announce(
            Pdus.notification("a").contentLocation("http://mmsc7:8002/a|b/../%2f?x='1'&&y={%zz}="));
    work();

    assertThat(server.takeRequest().getTarget())
        .isEqualTo("http://mmsc7:8002/a|b/../%2f?x='1'&&y={%zz}=");
    assertThat(state(id)).isEqualTo(MessageState.DOWNLOADED);
  }

  @ParameterizedTest
  @CsvSource({"503, RETRYING", "407, FAILED"})
  void anAnswerThatOkHttpChokesOnIsStillAStatus(int status, MessageState expected)
      throws Exception {
    server.enqueue(
        new MockResponse.Builder().code(status).setHeader("Retry-After", "99999999999").build());
    long id = queue("a");

    work();

    assertThat(state(id)).isEqualTo(expected);
    assertThat(reason(id)).startsWith("HTTP status: " + status);
  }

  @Test
  void closingBreaksOffADownloadWhichTheNextClientFinishes() throws Exception {
    restart(
        builder ->
            builder
                .background(true)
                .executor(work -> new Thread(work).start())
                .closeTimeout(Duration.ZERO));
    server.enqueue(new MockResponse.Builder().onResponseStart(SocketEffect.Stall.INSTANCE).build());
    server.enqueue(message().build());
    server.enqueue(new MockResponse.Builder().build());
    long id = announce(Pdus.notification("a").contentLocation("http://" + address + "/a"));
    server.takeRequest();

    restart(builder -> {});
    assertThat(reason(id)).isEqualTo("stopped in mid-transfer");
    work();

    assertThat(state(id)).isEqualTo(MessageState.DOWNLOADED);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"%s/a?b", " \"http://%s/a?b\" ", "<HTTP://%s/a\r\n  ?b>", "\u201c%s/a?b\u201d\n"})
  void theFetcherTakesUrlsAsTheyArePasted(String pasted) throws Exception {
    server.enqueue(message().chunkedBody(body(), 7).build());

    assertThat(fetcher().fetch(pasted.formatted(address)).from()).contains(Pdus.ANN + Pdus.PLMN);
    assertThat(server.takeRequest().getTarget()).isEqualTo("/a?b");
  }

  @Test
  void theFetcherNamesTheStageThatFailedButNotThePath() {
    server.enqueue(
        new MockResponse.Builder()
            .code(302)
            .setHeader("Location", "http://portal.example/")
            .build());
    assertFails(address, Stage.HTTP_STATUS, "a redirect to portal.example that is not followed");
    server.enqueue(new MockResponse.Builder().body("<html>").build());
    assertFails(address, Stage.NOT_A_PDU, "an HTML page");
    server.enqueue(message().onResponseBody(SocketEffect.ShutdownConnection.INSTANCE).build());
    assertFails(address, Stage.TRANSFER, "cut short");
    settings.set("httpTotalTimeout", "200");
    server.enqueue(message().throttleBody(1, 50, TimeUnit.MILLISECONDS).build());
    assertFails(address, Stage.TRANSFER, "timed out");
    assertFails("mmsc.example", Stage.DNS, "cannot resolve mmsc.example");
    server.close();
    assertFails(address, Stage.CONNECT, "cannot reach " + address);
    settings.proxy(address);
    assertFails("mmsc.example", Stage.PROXY, "cannot get through " + address);
  }

  private void assertFails(String host, Stage stage, String words) {
    assertThatThrownBy(() -> fetcher().fetch(host + "/secret"))
        .hasMessageContaining(words)
        .hasMessageNotContaining("secret")
        .isInstanceOfSatisfying(
            TransferException.class, e -> assertThat(e.stage()).isEqualTo(stage));
  }

  private MmsFetcher fetcher() {
    return MmsFetcher.of(settings.build()).withHttpClient(noNames);
  }

  private static MockResponse.Builder message() {
    return new MockResponse.Builder().body(body());
  }

  private static Buffer body() {
    return new Buffer().write(Pdus.bytes(Pdus.message("a").build()));
  }
}
