package io.mmskit.cli.messages;

import static org.assertj.core.api.Assertions.assertThat;

import io.mmskit.cli.Run;
import io.mmskit.mock.MockMessage;
import io.mmskit.transaction.Draft;
import io.mmskit.transaction.MessageState;
import io.mmskit.transaction.MmsClient;
import io.mmskit.transaction.StoredMessage;
import io.mmskit.transaction.TransactionSettings;
import io.mmskit.transaction.store.Stores;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.postgresql.ds.PGSimpleDataSource;

/** Several workers on one PostgreSQL store, which {@code scripts/postgres} provides. */
class PostgresIT extends ProcessRig {
  private static final int EACH_WAY = 1000;
  private static final int LEASE_SECONDS = 6;

  private final PGSimpleDataSource database = new PGSimpleDataSource();
  private String url = "";
  private String password = "";

  @BeforeEach
  void createDatabase() throws Exception {
    String withPassword = postgres("database");
    database.setUrl(withPassword);
    url = withPassword.split("&password=", 2)[0];
    password = withPassword.split("&password=", 2)[1];
  }

  @Override
  Map<String, String> environment() {
    return Map.of("MMS_STORE", url, "PGPASSWORD", password, "XDG_DATA_HOME", folder.toString());
  }

  @Test
  void noneIsLostOrDoubledWhenWorkersDieOrPauseAndTheDatabaseCrashes() throws Exception {
    List<MockMessage> incoming = new ArrayList<>();
    List<StoredMessage> queued = new ArrayList<>();
    TransactionSettings settings = TransactionSettings.builder().mmsc(mmsc.url()).build();
    try (MmsClient client =
        MmsClient.builder()
            .settings(settings)
            .store(Stores.postgresql(database))
            .concurrentSends(4)
            .background(false)
            .build()) {
      for (int i = 0; i < EACH_WAY; i++) {
        incoming.add(inject("in " + i));
        for (byte[] segment : incoming.get(i).delivery().pushPdus()) {
          client.receiveSms(segment);
        }
        queued.add(client.queue(Draft.to("+120255501" + (10 + i % 50)).text("out " + i)));
      }
      List<Process> workers = new ArrayList<>();
      for (int i = 0; i < 3; i++) {
        workers.add(
            start(jar("run", "--mmsc", mmsc.url(), "--sends", 4, "--lease", LEASE_SECONDS)));
      }

      await("all three to work", () -> leaseHolders() == 3 && acknowledged(incoming) > 50);
      workers.get(0).destroyForcibly().waitFor();
      signal("STOP", workers.get(1));
      long pausedUntil = System.nanoTime() + TimeUnit.SECONDS.toNanos(2 * LEASE_SECONDS);
      long before = acknowledged(incoming);
      await("the third to go on alone", () -> acknowledged(incoming) > before + 50);
      assertThat(acknowledged(incoming)).as("work is left for the crash").isLessThan(EACH_WAY);
      postgres("crash");
      TimeUnit.NANOSECONDS.sleep(pausedUntil - System.nanoTime());
      signal("CONT", workers.get(1));
      await("an empty queue", () -> client.transactions().queues().isEmpty());
      for (Process worker : workers) {
        worker.destroy();
        worker.waitFor();
      }

      assertThat(all(client)).hasSize(2 * EACH_WAY);
      assertThat(incoming).allMatch(ProcessRig::isAcknowledged);
      assertAcknowledgedAreStored(client, incoming);
      assertSentAtMostOnce(client, queued);
      Map<MessageState, Long> outcomes = client.transactions().status().messages();
      System.out.println(outcomes);
      // No more than the three had in flight.
      assertThat(outcomes.getOrDefault(MessageState.UNCONFIRMED, 0L)).isLessThanOrEqualTo(12);
      assertThat(log()).doesNotContain(password);
    }
  }

  @Test
  void anEmbeddedStoreIsCopiedWholeAndGoesOnWorking() throws Exception {
    List<byte[]> segments = mmsc.injectSms(ANN, ME, "\0" + "x".repeat(99) + "\u20ac\u4e00").pdus();
    MockMessage downloaded = inject("a");
    online("receive", push(downloaded), "--store", store());
    online(
        "receive",
        push(inject("b")),
        hexFile(segments.subList(0, 1)),
        "--manual",
        "--store",
        store());
    mms("send", "--to", ANN, "--text", "queued", "--sms", "--store", store());
    online("send", "--to", ANN, "--text", "deleted", "--store", store());
    mms("delete", 4, "--store", store());

    assertThat(mms("copy", "--store", store(), "--to", url).out()).contains("messages copied: 3");

    for (List<?> command :
        List.of(List.of("list"), List.of("threads"), List.of("show", 1), List.of("show", 2))) {
      List<Object> args = new ArrayList<>(command);
      args.add("--json");
      String copy = mms(args.toArray()).out();
      args.addAll(List.of("--store", store()));
      assertThat(copy).isNotEmpty().isEqualTo(mms(args.toArray()).out());
    }
    online("receive", push(downloaded), hexFile(segments.subList(1, 2)));
    online("download", 2);
    online("run", "--once", "--modem", mmsc.modem().url());
    assertThat(listed("id")).containsExactly("1", "2", "3", "5");
    assertThat(listed("state")).containsExactly("downloaded", "downloaded", "sent", "received");
    assertThat(listed("text").get(3)).startsWith("\0x");
    assertFails(mms("copy", "--store", store(), "--to", url), 1, "not empty");
  }

  @Test
  void aWrongPasswordIsRefusedAndNotShown() {
    password = "hunter2";

    Run list = mms("list");

    assertFails(list, 1, "password authentication failed");
    assertThat(list.err()).doesNotContain(password);
  }

  private long leaseHolders() throws SQLException {
    try (Connection connection = database.getConnection();
        ResultSet rows =
            connection
                .createStatement()
                .executeQuery("SELECT COUNT(DISTINCT worker) FROM mms_tasks WHERE lease <> 0")) {
      rows.next();
      return rows.getLong(1);
    }
  }

  private static long acknowledged(List<MockMessage> incoming) {
    return incoming.stream().filter(ProcessRig::isAcknowledged).count();
  }

  private void signal(String name, Process process) throws Exception {
    assertThat(finish(List.of("sh", "-c", "kill -" + name + " " + process.pid())).status())
        .isZero();
  }

  private String postgres(String command) throws Exception {
    Run run = finish(List.of(Manual.ROOT.resolve("scripts/postgres").toString(), command));
    assertThat(run.status()).as(run.err()).isZero();
    return run.out().strip();
  }
}
