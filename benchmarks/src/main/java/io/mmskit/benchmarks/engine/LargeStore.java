package io.mmskit.benchmarks.engine;

import io.mmskit.transaction.Conversation;
import io.mmskit.transaction.MessageQuery;
import io.mmskit.transaction.MessageStore;
import io.mmskit.transaction.MmsClient;
import io.mmskit.transaction.StoredMessage;
import io.mmskit.transaction.store.StoreException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Everyday operations with 100,000 messages stored. The baseline has 10,000. */
final class LargeStore {
  private static final int STEP = 10_000;
  private static final int MESSAGE_SIZE = 30_000;
  private static final int PAGE = 50;
  private static final int SAMPLES = 41;
  private static final List<String> OPERATIONS = List.of("open", "push", "list", "threads");

  private LargeStore() {}

  static Figures measure(Path scratch) throws Exception {
    Path small = scratch.resolve("small");
    Path large = scratch.resolve("large");
    try (RemoteMock mmsc = new RemoteMock()) {
      fill(mmsc, small, 1);
      long content = fill(mmsc, large, 10);
      double sizeRatio = (double) Disk.size(large) / content;
      Map<String, List<Double>> smallTimes = new HashMap<>();
      Map<String, List<Double>> largeTimes = new HashMap<>();
      for (int i = 0; i < SAMPLES; i++) {
        sample(mmsc, small, smallTimes);
        sample(mmsc, large, largeTimes);
      }
      double worst =
          OPERATIONS.stream()
              .mapToDouble(name -> median(smallTimes, name) / median(largeTimes, name))
              .min()
              .orElseThrow();
      Figures figures = new Figures(worst);
      for (String name : OPERATIONS) {
        figures
            .with(name + "Millis10000", median(smallTimes, name))
            .with(name + "Millis100000", median(largeTimes, name));
      }
      return figures.with("sizeRatio", sizeRatio).with("leftAfterDeleting", deleteAll(mmsc, small));
    }
  }

  /** Returns the messages' size. */
  private static long fill(RemoteMock mmsc, Path store, int steps) throws Exception {
    try (MmsClient client = Phone.builder(mmsc, store).background(false).build()) {
      for (int step = 0; step < steps; step++) {
        List<RemoteMock.Push> pushes = mmsc.inject(STEP, MESSAGE_SIZE);
        Timing.inParallel(STEP, (thread, index) -> Phone.take(client, pushes.get(index)));
        client.transactions().runDue();
        mmsc.confirm(STEP);
      }
      return client.messages().list(MessageQuery.newest(1)).get(0).size() * STEP * steps;
    }
  }

  /** Each time on a newly opened store, whose cache is cold, as a command finds it. */
  private static void sample(RemoteMock mmsc, Path store, Map<String, List<Double>> times)
      throws Exception {
    RemoteMock.Push push = mmsc.inject(1, MESSAGE_SIZE).get(0);
    long start = System.nanoTime();
    try (MmsClient client = Phone.builder(mmsc, store).background(false).build()) {
      note(times, "open", (System.nanoTime() - start) / 1e6);
      note(times, "list", Timing.millis(() -> client.messages().list(MessageQuery.newest(PAGE))));
      note(times, "threads", Timing.millis(() -> threads(client.messages())));
      note(times, "push", Timing.millis(() -> Phone.take(client, push)));
    }
  }

  private static void threads(MessageStore messages) throws StoreException {
    for (Conversation conversation : messages.conversations(PAGE)) {
      if (messages.find(conversation.lastMessageId()).isEmpty()) {
        throw new IllegalStateException("a conversation has lost its last message");
      }
    }
  }

  /** Returns the share of its room that the store still takes. */
  private static double deleteAll(RemoteMock mmsc, Path store) throws Exception {
    long before = Disk.size(store);
    try (MmsClient client = Phone.builder(mmsc, store).background(false).build()) {
      List<StoredMessage> all = client.messages().list(MessageQuery.oldest(2 * STEP));
      Timing.inParallel(all.size(), (thread, index) -> client.delete(all.get(index).id()));
    }
    return (double) Disk.size(store) / before;
  }

  private static void note(Map<String, List<Double>> times, String operation, double millis) {
    times.computeIfAbsent(operation, unused -> new ArrayList<>()).add(millis);
  }

  private static double median(Map<String, List<Double>> times, String operation) {
    return Figures.median(times.getOrDefault(operation, List.of()));
  }
}
