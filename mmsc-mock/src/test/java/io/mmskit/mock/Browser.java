package io.mmskit.mock;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.BufferedReader;
import java.io.IOException;
import java.net.Proxy;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import okhttp3.MediaType;
import okhttp3.OkHttpClient;
import okhttp3.Request;
import okhttp3.RequestBody;
import okhttp3.Response;

/**
 * Headless Chromium, through the few WebDriver calls that the tests need. Selenium would have to be
 * downloaded for every build, those without a browser too.
 */
final class Browser implements AutoCloseable {
  private static final ObjectMapper JSON = new ObjectMapper();
  private static final Duration PATIENCE = Duration.ofSeconds(60);

  private final OkHttpClient http =
      new OkHttpClient.Builder().proxy(Proxy.NO_PROXY).readTimeout(PATIENCE).build();
  private final Process driver;
  private String url;

  Browser() throws IOException {
    driver =
        new ProcessBuilder("chromedriver", "--port=0")
            .redirectError(ProcessBuilder.Redirect.DISCARD)
            .start();
    try {
      BufferedReader output = driver.inputReader(UTF_8);
      String started =
          output.lines().filter(line -> line.contains("successfully")).findFirst().orElseThrow();
      url = "http://127.0.0.1:" + started.replaceAll("\\D", "") + "/session";
      List<String> flags =
          List.of(
              "--headless",
              "--no-sandbox", // Containers run tests as root, where the sandbox cannot start.
              "--disable-dev-shm-usage",
              "--disable-background-networking",
              "--no-proxy-server",
              "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1",
              "--hide-scrollbars");
      Map<String, Object> wanted =
          Map.of(
              "goog:chromeOptions",
              Map.of("args", flags),
              "goog:loggingPrefs",
              Map.of("browser", "ALL"));
      url +=
          "/"
              + call("", Map.of("capabilities", Map.of("alwaysMatch", wanted)))
                  .path("sessionId")
                  .asText();
    } catch (IOException | RuntimeException e) {
      driver.destroy();
      throw e;
    }
  }

  void open(String page) throws IOException {
    call("/url", Map.of("url", page));
  }

  void emulate(int width, int height, String colourScheme) throws IOException {
    devTools(
        "Emulation.setDeviceMetricsOverride",
        Map.of("width", width, "height", height, "deviceScaleFactor", 1.5, "mobile", width < 600));
    devTools(
        "Emulation.setEmulatedMedia",
        Map.of("features", List.of(Map.of("name", "prefers-color-scheme", "value", colourScheme))));
  }

  void click(String selector) throws IOException {
    call(element(selector) + "/click", Map.of());
  }

  /** Replaces the text of a field, or picks the file of a file field. */
  void type(String selector, String text) throws IOException {
    call(element(selector) + "/clear", Map.of());
    call(element(selector) + "/value", Map.of("text", text));
  }

  JsonNode evaluate(String expression) throws IOException {
    return call("/execute/sync", Map.of("script", "return " + expression, "args", List.of()));
  }

  void await(String condition) throws IOException, InterruptedException {
    long deadline = System.nanoTime() + PATIENCE.toNanos();
    while (!evaluate("Boolean(" + condition + ")").asBoolean()) {
      if (System.nanoTime() > deadline) {
        throw new AssertionError(
            condition + " never held on: " + evaluate("document.body.innerText") + errors());
      }
      Thread.sleep(50);
    }
  }

  void awaitText(String selector, String text) throws IOException, InterruptedException {
    await(
        "document.querySelector('"
            + selector
            + "')?.textContent.includes("
            + JSON.writeValueAsString(text)
            + ")");
  }

  /** What the console has shown since the last call, breaches of the content policy included. */
  List<String> errors() throws IOException {
    return call("/se/log", Map.of("type", "browser")).findValuesAsText("message");
  }

  void screenshot(Path file) throws IOException {
    String png = devTools("Page.captureScreenshot", Map.of()).path("data").asText();
    Files.write(file, Base64.getDecoder().decode(png));
  }

  private String element(String selector) throws IOException {
    JsonNode found = call("/element", Map.of("using", "css selector", "value", selector));
    return "/element/" + found.elements().next().asText();
  }

  private JsonNode devTools(String command, Map<String, ?> parameters) throws IOException {
    return call("/goog/cdp/execute", Map.of("cmd", command, "params", parameters));
  }

  private JsonNode call(String path, Map<String, ?> body) throws IOException {
    RequestBody json =
        RequestBody.create(JSON.writeValueAsBytes(body), MediaType.get("application/json"));
    try (Response response =
        http.newCall(new Request.Builder().url(url + path).post(json).build()).execute()) {
      JsonNode value = JSON.readTree(response.body().bytes()).path("value");
      if (!response.isSuccessful()) {
        throw new IOException(path + ": " + value.path("message").asText());
      }
      return value;
    }
  }

  @Override
  public void close() throws IOException {
    try {
      http.newCall(new Request.Builder().url(url).delete().build()).execute().close();
    } finally {
      driver.destroy();
    }
  }
}
