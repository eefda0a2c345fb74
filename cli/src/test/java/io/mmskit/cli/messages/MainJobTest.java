package io.mmskit.cli.messages;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.sun.net.httpserver.HttpServer;
import io.mmskit.cli.Run;
import io.mmskit.core.Bytes;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/**
 * From literal SMS bytes to saved parts, against a plain HTTP server that shares no code with us.
 */
class MainJobTest extends CommandRig {
  private static final String PICTURE = "ffd8ffe0 00 0d0a 1a ffd9";
  private static final Bytes MESSAGE =
      Bytes.fromHex(
          "8c84 985200 8d92 8504 6955b900 8918 80"
              + ascii("+15555550123/TYPE=PLMN")
              + "00"
              + "96"
              + ascii("Lunch")
              + "00 84a3 02"
              + "08 02 83 8e"
              + ascii("a.txt")
              + "00"
              + ascii("hi")
              + "08 0a 9e 8e"
              + ascii("b.jpg")
              + "00"
              + PICTURE);

  private final List<String> posts = new CopyOnWriteArrayList<>();
  private HttpServer server;
  private String origin;
  private volatile Bytes served = MESSAGE;

  @BeforeEach
  void serve() throws IOException {
    server = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
    server.createContext(
        "/",
        exchange -> {
          try (exchange) {
            if (exchange.getRequestMethod().equals("POST")) {
              posts.add(Bytes.wrap(exchange.getRequestBody().readAllBytes()).hex());
              exchange.sendResponseHeaders(204, -1);
            } else {
              exchange.sendResponseHeaders(200, served.size());
              served.writeTo(exchange.getResponseBody());
            }
          }
        });
    server.start();
    origin = "http://127.0.0.1:" + server.getAddress().getPort();
  }

  @AfterEach
  void stopServing() {
    server.stop(0);
  }

  @Test
  void twoSegmentsInTwoRunsBecomeSavedPartsAndAnAcknowledgement() throws IOException {
    String push =
        "010603beaf84 8c82 985400 8d92 8a80 8e0164 880581 03093a80 83".replace(" ", "")
            + ascii(origin + "/m")
            + "00";

    Run first = mms("receive", segment(2, push.substring(40)), "--mmsc", origin);
    Run second = mms("receive", segment(1, push.substring(0, 40)), "--mmsc", origin);
    Run export = mms("export", 1, "--out", folder.resolve("out"));

    assertThat(first.err()).contains("kept segment 2 of 2");
    assertThat(second.out())
        .startsWith("1 downloaded  mms from +15555550123")
        .contains("Lunch - hi");
    assertThat(List.of(first, second, export)).extracting(Run::status).containsOnly(0);
    assertThat(posts).containsExactly("8c839854008d929581");
    assertPartsIn(folder.resolve("out"));
  }

  @Test
  void fetchGivesTheSamePartsAndNeedsNoStore() throws IOException {
    Run fetch = mms("fetch", origin + "/m", "--out", folder.resolve("out"));

    assertThat(fetch.out()).contains("+15555550123", "Lunch", "2026-01-01T00:00:00Z", "image/jpeg");
    assertPartsIn(folder.resolve("out"));
    assertThat(store()).doesNotExist();
    assertThat(posts).isEmpty();
  }

  @Test
  void fetchNamesTheStageAndSavesWhatIsWhole() {
    served = MESSAGE.slice(0, MESSAGE.size() - 1);
    assertFails(mms("fetch", origin + "/m", "--out", folder), 1, "not a PDU: part 2");
    assertThat(folder.resolve("a.txt")).hasContent("hi");
    assertThat(folder.resolve("b.jpg")).doesNotExist();

    served = Bytes.fromHex(ascii("<html>"));
    assertFails(mms("fetch", origin, "--out", folder), 1, "an HTML page. A proxy or portal");
    assertFails(mms("fetch", "ftp://mmsc.example/m"), 2, "not an http or https URL");
  }

  @Test
  void theDemoRuns() {
    Run demo = mms("demo");

    assertThat(demo.out()).contains("sent M-NotifyResp.ind Retrieved", "arrived byte for byte");
    assertThat(demo.status()).isZero();
  }

  private static void assertPartsIn(Path out) {
    assertThat(out.resolve("a.txt")).hasContent("hi");
    assertThat(out.resolve("b.jpg")).hasBinaryContent(Bytes.fromHex(PICTURE).toByteArray());
  }

  /** An 8-bit SMS-DELIVER to port 2948, one of two. */
  private static String segment(int index, String data) {
    String userData = "0b05040b8423f000030702" + "0" + index + data;
    return "00440b915155550591f9000462101000000000"
        + "%02x".formatted(userData.length() / 2)
        + userData;
  }

  private static String ascii(String text) {
    return Bytes.wrap(text.getBytes(UTF_8)).hex();
  }
}
