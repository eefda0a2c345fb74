package io.mmskit.cli.messages;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.mmskit.cli.Run;
import io.mmskit.mock.MockMessage;
import io.mmskit.pdu.Part;
import io.mmskit.pdu.Status;
import io.mmskit.transaction.MessageQuery;
import io.mmskit.transaction.MessageState;
import io.mmskit.transaction.MmsClient;
import io.mmskit.transaction.StoredMessage;
import io.mmskit.transaction.TransactionSettings;
import io.mmskit.transaction.store.PduPersister;
import io.mmskit.transaction.store.StoreException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;

/** Runs the real jar in processes of its own, and holds the store against what the mock saw. */
abstract class ProcessRig extends CommandRig {

  private final List<Process> started = new CopyOnWriteArrayList<>();

  @AfterEach
  void endProcesses() throws InterruptedException {
    for (Process process : started) {
      process.destroyForcibly().waitFor();
    }
  }

  static List<String> jar(Object... args) {
    String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
    Stream<Object> launch =
        Stream.of(
            java,
            "-XX:TieredStopAtLevel=1",
            "-XX:+UseSerialGC",
            "-XX:-UsePerfData",
            "-jar",
            Manual.ROOT.resolve("cli/target/mms.jar"));
    return Stream.concat(launch, Stream.of(args)).map(String::valueOf).toList();
  }

  /** Both outputs go to the end of {@link #log}. */
  Process start(List<String> command) throws IOException {
    return start(
        new ProcessBuilder(command)
            .redirectErrorStream(true)
            .redirectOutput(ProcessBuilder.Redirect.appendTo(folder.resolve("log").toFile())));
  }

  Run finish(List<String> command) throws Exception {
    Process process = start(new ProcessBuilder(command));
    String out = new String(process.getInputStream().readAllBytes(), UTF_8);
    String err = new String(process.getErrorStream().readAllBytes(), UTF_8);
    return new Run(process.waitFor(), out, err);
  }

  String log() throws IOException {
    return Files.readString(folder.resolve("log"));
  }

  MmsClient idleClient(PduPersister store) throws StoreException {
    TransactionSettings settings = TransactionSettings.builder().mmsc(mmsc.url()).build();
    return MmsClient.builder().settings(settings).store(store).background(false).build();
  }

  static List<StoredMessage> all(MmsClient client) throws StoreException {
    return client.messages().list(MessageQuery.oldest(100_000));
  }

  /** Whatever the MMSC was told is retrieved is stored, once and byte for byte. */
  void assertAcknowledgedAreStored(MmsClient client, List<MockMessage> incoming)
      throws StoreException {
    Map<String, List<StoredMessage>> stored =
        all(client).stream()
            .filter(message -> message.direction() == StoredMessage.Direction.IN)
            .collect(Collectors.groupingBy(message -> message.transactionId().orElseThrow()));
    assertThat(stored.values()).allMatch(copies -> copies.size() == 1);
    for (MockMessage message : incoming) {
      if (isAcknowledged(message)) {
        StoredMessage copy = stored.get(message.delivery().transactionId()).get(0);
        assertThat(copy.state()).isEqualTo(MessageState.DOWNLOADED);
        assertThat(client.messages().pdu(copy.id()).orElseThrow().parts())
            .extracting(Part::data)
            .isEqualTo(message.pdu().parts().stream().map(Part::data).toList());
      }
    }
  }

  /** Each is sent and arrived once, or is unconfirmed and arrived at most once. */
  void assertSentAtMostOnce(MmsClient client, List<StoredMessage> queued) throws StoreException {
    Map<String, Integer> uploads = new HashMap<>();
    for (MockMessage message : mmsc.messages()) {
      message.transactionId().ifPresent(id -> uploads.merge(id, message.submits(), Integer::sum));
    }
    for (StoredMessage message : queued) {
      MessageState state = client.messages().find(message.id()).orElseThrow().state();
      int times = uploads.getOrDefault(message.transactionId().orElseThrow(), 0);
      assertThat(state + " " + times).isIn("sent 1", "unconfirmed 1", "unconfirmed 0");
    }
  }

  static boolean isAcknowledged(MockMessage message) {
    return message.delivery().answers().contains(Status.RETRIEVED);
  }

  private Process start(ProcessBuilder command) throws IOException {
    command.environment().putAll(environment());
    Process process = command.start();
    started.add(process);
    return process;
  }
}
