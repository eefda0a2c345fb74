package io.mmskit.transaction;

import static io.mmskit.transaction.Pdus.ANN;
import static io.mmskit.transaction.Pdus.BOB;
import static org.assertj.core.api.Assertions.assertThat;

import io.mmskit.pdu.DeliveryInd;
import io.mmskit.pdu.Status;
import io.mmskit.sms.SmsSubmitException;
import io.mmskit.sms.gsm.SmsSplitter;
import io.mmskit.transaction.store.Stores;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Opens a store as each release wrote it, with a message in every kind of wait, and finishes its
 * work. Never change one: for a new format, run {@link #main} and add its folder beside the others.
 */
class ReleasedFormatsTest {
  private static final String LONG = "a".repeat(153) + "b".repeat(9);

  private final ManualClock clock = new ManualClock();
  private final FakeMmsc mmsc = new FakeMmsc();
  private final FakeModem modem = new FakeModem();

  @ParameterizedTest
  @ValueSource(strings = "format-1")
  void opensWholeAndGoesOnWorking(String format, @TempDir Path folder) throws Exception {
    Path released = Path.of(getClass().getResource("/stores/" + format).toURI());
    try (Stream<Path> files = Files.walk(released)) {
      for (Path file : files.filter(Files::isRegularFile).toList()) {
        Path copy = folder.resolve(released.relativize(file).toString());
        Files.createDirectories(copy.getParent());
        Files.copy(file, copy);
      }
    }
    clock.advance(Duration.ofHours(2));

    try (MmsClient client = open(folder)) {
      client.receiveSms(segments().get(1));
      for (String repeated : List.of("downloaded", "deleted")) {
        client.receivePdu(Pdus.bytes(Pdus.notification(repeated).build()));
      }
      client.receivePdu(
          Pdus.bytes(
              DeliveryInd.builder()
                  .messageId("M-sent")
                  .to(BOB)
                  .date(ManualClock.START)
                  .status(Status.RETRIEVED)
                  .build()));
      client.download(3);
      client.transactions().runDue();

      List<StoredMessage> all = client.messages().list(MessageQuery.oldest(99));
      assertThat(all)
          .extracting(message -> message.text().orElse("") + ": " + message.state())
          .containsExactly(
              "downloaded: downloaded",
              "deferred: downloaded",
              "sent: sent",
              "retrying: downloaded",
              "first: sent",
              "second: sent",
              LONG + ": sent",
              ": quarantined",
              LONG + ": received");
      assertThat(all.get(2).reports())
          .extracting(Report::status)
          .containsExactly(Report.Status.RETRIEVED);
      assertThat(Pdus.text(client.messages().pdu(1).orElseThrow())).isEqualTo("downloaded");
      assertThat(client.messages().history(1)).hasSize(5);
      assertThat(client.messages().conversations(9))
          .extracting(Conversation::messageCount)
          .containsExactly(4, 4);
    }
    assertThat(mmsc.log)
        .containsSubsequence("m-send-req first", "m-send-req second")
        .containsExactlyInAnyOrder(
            "retrieved N-downloaded",
            "rejected N-deleted",
            "GET /deferred",
            "acknowledged R-deferred",
            "GET /retrying",
            "retrieved N-retrying",
            "m-send-req first",
            "m-send-req second");
    assertThat(modem.submitted)
        .extracting(segment -> segment.userData().text().orElseThrow())
        .containsExactly("b".repeat(9));
  }

  /** Writes the store that the test expects, in today's format, into the given folder. */
  public static void main(String[] args) throws Exception {
    new ReleasedFormatsTest().write(Path.of(args[0]));
  }

  private void write(Path folder) throws Exception {
    try (MmsClient client = open(folder)) {
      client.receivePdu(Pdus.bytes(Pdus.notification("downloaded").build()));
      client.receivePdu(Pdus.bytes(Pdus.notification("deleted").build()));
      client.delete(2);
      client.receivePdu(Pdus.bytes(Pdus.notification("deferred").messageSize(9999).build()));
      client.queue(Draft.to(BOB).text("sent").asMms());
      client.transactions().runDue();
    }
    try (MmsClient client = open(folder)) {
      mmsc.usually = FakeMmsc.UNREACHABLE;
      modem.next(FakeModem.TAKES, FakeModem.fails(SmsSubmitException.Kind.TEMPORARY));
      client.receivePdu(Pdus.bytes(Pdus.notification("retrying").build()));
      client.queue(Draft.to(BOB).text("first").asMms());
      client.queue(Draft.to(BOB).text("second").asMms());
      client.queue(Draft.to(BOB).text(LONG));
      client.receivePush(new byte[] {1, 6});
      client.receiveSms(segments().get(0));
      client.transactions().runDue();
      Runtime.getRuntime().halt(0); // So that this half is only in the journal.
    }
  }

  private MmsClient open(Path folder) throws Exception {
    return MmsClient.builder()
        .settings(
            TransactionSettings.builder()
                .mmsc(Pdus.MMSC)
                .set("autoDownloadMaxSize", "5000")
                .build())
        .store(Stores.embedded(folder))
        .smsTransport(MmsClient.DEFAULT_PROFILE, modem)
        .httpClient(mmsc.client())
        .clock(clock)
        .executor(Runnable::run)
        .background(false)
        .build();
  }

  private static List<byte[]> segments() {
    return Pdus.deliver(SmsSplitter.text(LONG), ANN, ManualClock.START);
  }
}
