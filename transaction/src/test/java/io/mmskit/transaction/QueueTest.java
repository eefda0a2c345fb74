package io.mmskit.transaction;

import static io.mmskit.transaction.MessageState.DOWNLOADED;
import static io.mmskit.transaction.MessageState.DOWNLOADING;
import static io.mmskit.transaction.MessageState.NOTIFIED;
import static io.mmskit.transaction.MessageState.QUEUED;
import static io.mmskit.transaction.MessageState.SENT;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.Semaphore;
import okhttp3.OkHttpClient;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

@Timeout(30)
class QueueTest extends EngineRig {
  private final Semaphore entered = new Semaphore(0);
  private final CompletableFuture<Void> release = new CompletableFuture<>();
  private final FakeMmsc.Behaviour hangs =
      call -> {
        call.read();
        entered.release();
        release.join();
        return call.normally();
      };

  @Test
  void aDeadMmscTakesOnlyItsOwnProfilesShare() throws Exception {
    mmsc.usually =
        call ->
            call.request.url().host().equals("mmsc.example") ? hangs.handle(call) : call.normally();
    TransactionSettings other = TransactionSettings.builder().mmsc("other.example").build();
    restart(builder -> inBackground(builder).concurrentDownloads(2).profile("sim2", other));
    for (int i = 0; i < 5; i++) {
      announce("m" + i);
    }
    entered.acquire(2);

    StoredMessage sent = client.send(Draft.to(Pdus.ANN).text("a").profile("sim2")).get();

    assertThat(sent.profile()).isEqualTo("sim2");
    assertThat(all())
        .extracting(StoredMessage::state)
        .containsExactly(DOWNLOADING, DOWNLOADING, NOTIFIED, NOTIFIED, NOTIFIED, SENT);
    release.complete(null);
  }

  @Test
  void aWorkerLeavesOtherProfilesAlone() throws Exception {
    long id = queue("a");

    try (MmsClient other =
        MmsClient.builder()
            .store(store)
            .profile("sim2", settings.build())
            .httpClient(mmsc.client())
            .clock(clock)
            .build()) {
      other.transactions().runDue();
    }

    assertThat(state(id)).isEqualTo(QUEUED);
  }

  @Test
  void aLongTransferKeepsItsLease() throws Exception {
    restart(QueueTest::inBackground);
    mmsc.next(hangs);
    CompletableFuture<StoredMessage> sent = client.send(Draft.to(Pdus.ANN).text("a"));
    entered.acquire();
    BlockingQueue<Long> downloaded = new LinkedBlockingQueue<>();
    mmsc.usually =
        call -> {
          downloaded.add(0L);
          return call.normally();
        };

    clock.advance(Duration.ofMinutes(5));
    announce("b");
    downloaded.take();
    release.complete(null);

    assertThat(sent.get().state()).isEqualTo(SENT);
  }

  @Test
  void listenersThatThrowOrBlockHarmNothingAndMissNothing() throws Exception {
    List<Event> slow = new CopyOnWriteArrayList<>();
    restart(
        builder ->
            builder
                .listener(
                    event -> {
                      throw new IllegalStateException(Pdus.ANN);
                    })
                .listener(
                    event -> {
                      release.join();
                      slow.add(event);
                    }));
    long id = announce("a");
    work();
    assertThat(state(id)).isEqualTo(DOWNLOADED);

    release.complete(null);
    restart(builder -> {});

    int size = Pdus.bytes(Pdus.message("a").build()).length;
    assertThat(slow).containsSubsequence(client.messages().history(id));
    assertThat(slow).contains(new Progress(id, size, size));
  }

  @Test
  void anApplicationThatWasDownReadsWhatItMissed() throws Exception {
    announce("a");
    long cursor = client.messages().cursor();
    work();

    assertThat(client.messages().changes(cursor, 2))
        .extracting(Change::state)
        .containsExactly(DOWNLOADING, DOWNLOADED);
  }

  @Test
  void theBearerIsUpAroundTheWorkAndItsFailureCostsNoAttempt() throws Exception {
    List<IOException> failures = new ArrayList<>(List.of(new IOException(), new IOException()));
    Bearer bearer =
        new Bearer() {
          @Override
          public OkHttpClient bringUp(String profile, OkHttpClient http) throws IOException {
            if (!failures.isEmpty()) {
              throw failures.remove(0);
            }
            mmsc.log.add("up " + profile);
            return http;
          }

          @Override
          public void idle(String profile) {
            mmsc.log.add("idle");
          }
        };
    restart(builder -> builder.bearer(bearer));
    announce("a");

    work();
    workAfter(Duration.ofMinutes(1));
    workAfter(Duration.ofMinutes(1));

    assertThat(mmsc.log).containsExactly("up default", "GET /a", "retrieved N-a", "idle");
  }

  @Test
  void closingLetsAnUploadFinishAndLeavesTheRestQueued() throws Exception {
    restart(QueueTest::inBackground);
    Thread closer = Thread.currentThread();
    mmsc.next(
        call -> {
          entered.release();
          while (closer.getState() != Thread.State.TIMED_WAITING) {
            Thread.onSpinWait();
          }
          return call.normally();
        });
    CompletableFuture<StoredMessage> first = client.send(Draft.to(Pdus.ANN).text("1"));
    CompletableFuture<StoredMessage> second = client.send(Draft.to(Pdus.ANN).text("2"));
    entered.acquire();

    client.close();

    assertThat(first.get().state()).isEqualTo(SENT);
    assertThatThrownBy(second::get).hasMessageContaining("the message stays queued");
    assertThat(mmsc.log).containsExactly("m-send-req 1");
  }

  @Test
  void theStatusShowsDepthAgeOutcomesAndLatency() throws Exception {
    announce("a");
    workAfter(Duration.ofSeconds(3));
    queue("1");
    clock.advance(Duration.ofSeconds(7));
    queue("2");

    QueueStatus status = client.transactions().status();

    assertThat(status.queues())
        .containsExactly(new QueueStatus.Queue("default", "upload", 2, Duration.ofSeconds(7)));
    assertThat(status.messages()).isEqualTo(Map.of(DOWNLOADED, 1L, QUEUED, 2L));
    assertThat(status.downloadLatency().orElseThrow().median()).hasSeconds(3);
    assertThat(status.sendLatency()).isEmpty();
  }

  private static MmsClientBuilder inBackground(MmsClientBuilder builder) {
    return builder.background(true).executor(work -> new Thread(work).start());
  }
}
