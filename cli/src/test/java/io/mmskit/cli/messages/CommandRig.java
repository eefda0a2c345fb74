package io.mmskit.cli.messages;

import static org.assertj.core.api.Assertions.assertThat;

import io.mmskit.cli.Run;
import io.mmskit.core.Bytes;
import io.mmskit.mock.MockMessage;
import io.mmskit.mock.MockMmsc;
import io.mmskit.mock.TestMessage;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.io.TempDir;

/** A mock MMSC, an empty store, and the command run in this process. */
abstract class CommandRig {
  static final String ME = "+15555550100";
  static final String ANN = "+15555550123";

  @TempDir Path folder;
  MockMmsc mmsc;

  @BeforeEach
  void startMock() throws IOException {
    mmsc = MockMmsc.builder().keep(5000, 1L << 30).start();
  }

  @AfterEach
  void stopMock() {
    mmsc.close();
  }

  Path store() {
    return folder.resolve("store");
  }

  Map<String, String> environment() {
    return Map.of("MMS_STORE", store().toString());
  }

  Run mms(Object... args) {
    return Run.with(new byte[0], environment(), false, args);
  }

  /** With the mock as the MMSC. */
  Run online(Object... args) {
    return mms(Stream.concat(Stream.of(args), Stream.of("--mmsc", mmsc.url())).toArray());
  }

  Path hexFile(List<byte[]> pdus) throws IOException {
    Path file = Files.createTempFile(folder, "sms", ".txt");
    return Files.write(file, pdus.stream().map(pdu -> Bytes.wrap(pdu).hex()).toList());
  }

  Path push(MockMessage message) throws IOException {
    return hexFile(message.delivery().pushPdus());
  }

  MockMessage inject(String text) {
    return mmsc.inject(TestMessage.to(ME).from(ANN).text(text));
  }

  /** One key of every listed message. */
  List<String> listed(String key) {
    return mms("list", "--json").json().stream().map(line -> line.path(key).asText()).toList();
  }

  static void assertFails(Run run, int status, String words) {
    assertThat(run.err()).contains(words).hasLineCount(1).doesNotContain("internal error");
    assertThat(run.status()).isEqualTo(status);
  }

  static void await(String what, Callable<Boolean> condition) throws Exception {
    long deadline = System.nanoTime() + TimeUnit.MINUTES.toNanos(4);
    while (!condition.call()) {
      assertThat(System.nanoTime() - deadline).as("waiting for " + what).isNegative();
      Thread.sleep(10);
    }
  }
}
