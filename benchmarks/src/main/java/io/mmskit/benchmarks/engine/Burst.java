package io.mmskit.benchmarks.engine;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.mmskit.transaction.MessageQuery;
import io.mmskit.transaction.MmsClient;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * 10,000 pushes at once in a 128 MB heap. The baseline is 1,000, at the same rate if all is linear.
 */
public final class Burst {
  private static final int SMALL = 1000;
  private static final int LARGE = 10_000;

  private record Outcome(double millis, double heapMegabytes, double sizeRatio) {}

  private Burst() {}

  static Figures measure(Path scratch) throws Exception {
    Process small = Java.start("-Xmx128m", Burst.class, scratch.toString());
    String line = small.inputReader(UTF_8).readLine();
    if (small.waitFor() != 0) {
      throw new IllegalStateException("the burst did not complete");
    }
    double[] values = Stream.of(line.split(" ", -1)).mapToDouble(Double::parseDouble).toArray();
    return new Figures(values[0] * LARGE / SMALL / values[1])
        .with("millis1000", values[0])
        .with("millis10000", values[1])
        .with("heapMegabytes1000", values[2])
        .with("heapMegabytes10000", values[3])
        .with("sizeRatio", values[4]);
  }

  /** The process with the small heap. */
  public static void main(String[] args) throws Exception {
    Path scratch = Path.of(args[0]);
    try (RemoteMock mmsc = new RemoteMock()) {
      run(mmsc, scratch.resolve("warm-up"), LARGE);
      Outcome small = run(mmsc, scratch.resolve("small"), SMALL);
      Outcome large = run(mmsc, scratch.resolve("large"), LARGE);
      System.out.println(
          Stream.of(
                  small.millis(),
                  large.millis(),
                  small.heapMegabytes(),
                  large.heapMegabytes(),
                  large.sizeRatio())
              .map(String::valueOf)
              .collect(Collectors.joining(" ")));
    }
    System.exit(0);
  }

  /** All pushes are taken before any download starts, so the backlog is as long as it can be. */
  private static Outcome run(RemoteMock mmsc, Path store, int count) throws Exception {
    List<RemoteMock.Push> pushes = mmsc.inject(count, RemoteMock.MESSAGE_SIZE);
    try (MmsClient client = Phone.builder(mmsc, store).background(false).build()) {
      double millis =
          Timing.millis(
              () ->
                  Timing.inParallel(
                      count, (thread, index) -> Phone.take(client, pushes.get(index))));
      pushes.clear();
      System.gc();
      double heap = (Runtime.getRuntime().totalMemory() - Runtime.getRuntime().freeMemory()) / 1e6;
      millis += Timing.millis(client.transactions()::runDue);
      mmsc.confirm(count);
      long size = client.messages().list(MessageQuery.newest(1)).get(0).size();
      return new Outcome(millis, heap, (double) Disk.size(store) / count / size);
    }
  }
}
