package io.mmskit.cli.messages;

import static org.assertj.core.api.Assertions.assertThat;

import io.mmskit.cli.Run;
import io.mmskit.core.Bytes;
import io.mmskit.mock.MockMessage;
import io.mmskit.mock.TestMessage;
import io.mmskit.transaction.Draft;
import io.mmskit.transaction.MessageQuery;
import io.mmskit.transaction.MessageState;
import io.mmskit.transaction.MmsClient;
import io.mmskit.transaction.StoredMessage;
import io.mmskit.transaction.store.StoreException;
import io.mmskit.transaction.store.Stores;
import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

/** Kills a receiving and sending {@code mms run} in mid-work, again and again, on one store. */
class KillIT extends ProcessRig {
  private static final int KILLS = 50;
  private static final int KILLS_WHEN_OLD = 20;

  /** An H2 file behaves differently once it is about a minute old. */
  private static final Duration OLD = Duration.ofSeconds(70);

  private final Random random = new Random(1);
  private final List<MockMessage> incoming = new ArrayList<>();
  private final List<StoredMessage> queued = new ArrayList<>();

  @Test
  void nothingIsLostOrDoubled() throws Exception {
    List<String> run = jar("run", "--modem", mmsc.modem().url(), "--mmsc", mmsc.url());
    Stores.embedded(store()).close();
    Instant old = Instant.now().plus(OLD);
    int kills = 0;
    int killsWhenOld = 0;

    while (kills < KILLS || killsWhenOld < KILLS_WHEN_OLD) {
      assertThat(incoming).as("enough kills hit work").hasSizeLessThan(2000);
      long before = addWork();
      Process worker = start(run);
      await("an acknowledgement", () -> acknowledged() > before || !worker.isAlive());
      Thread.sleep(random.nextInt(60));
      assertThat(worker.isAlive()).as(this::quietLog).isTrue();
      worker.destroyForcibly().waitFor();

      try (MmsClient client = idleClient(Stores.embedded(store()))) {
        assertAcknowledgedAreStored(client, incoming);
        if (!client.transactions().queues().isEmpty()) {
          kills++;
          killsWhenOld += Instant.now().isAfter(old) ? 1 : 0;
        }
      }
    }

    Run last = finish(jar("run", "--once", "--modem", mmsc.modem().url(), "--mmsc", mmsc.url()));
    assertThat(incoming).as(last.err()).allMatch(ProcessRig::isAcknowledged);
    try (MmsClient client = idleClient(Stores.embedded(store()))) {
      assertThat(all(client)).hasSize(incoming.size() + queued.size());
      assertAcknowledgedAreStored(client, incoming);
      assertSentAtMostOnce(client, queued);
      System.out.println(kills + " kills: " + client.transactions().status().messages());
    }
  }

  /** Tops both directions up, and returns how many are acknowledged so far. */
  private long addWork() throws StoreException {
    long acknowledged = acknowledged();
    byte[] picture = new byte[20_000];
    while (incoming.size() < acknowledged + 12) {
      random.nextBytes(picture);
      String subject = "Long enough for two segments. ".repeat(random.nextInt(2) * 3);
      incoming.add(
          mmsc.inject(
              TestMessage.to(ME)
                  .subject(subject + "!")
                  .attach("a.jpg", "image/jpeg", Bytes.copyOf(picture))));
    }
    try (MmsClient client = idleClient(Stores.embedded(store()))) {
      int waiting =
          client.messages().list(MessageQuery.oldest(99).inState(MessageState.QUEUED)).size();
      for (int i = waiting; i < 12; i++) {
        queued.add(client.queue(Draft.to(ANN).text("No. " + queued.size())));
      }
    }
    return acknowledged;
  }

  private long acknowledged() {
    return incoming.stream().filter(ProcessRig::isAcknowledged).count();
  }

  private String quietLog() {
    try {
      return log();
    } catch (IOException e) {
      return e.toString();
    }
  }
}
