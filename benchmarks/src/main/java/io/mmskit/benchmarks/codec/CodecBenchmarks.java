package io.mmskit.benchmarks.codec;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.TimeUnit;
import java.util.regex.Pattern;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.profile.GCProfiler;
import org.openjdk.jmh.results.IterationResult;
import org.openjdk.jmh.results.RunResult;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.TimeValue;
import org.openjdk.jmh.runner.options.VerboseMode;

/** Runs the codec cases and prints a line for each: {@code [--json] [CASE...]}. */
public final class CodecBenchmarks {
  private static final Map<String, Class<?>> CASES = new LinkedHashMap<>();

  static {
    CASES.put("parse-notification", ParseNotification.class);
    CASES.put("parse-retrieve", ParseRetrieve.class);
    CASES.put("compose-send", ComposeSend.class);
    CASES.put("parse-sms", ParseSms.class);
  }

  /** The sides take turns, each time in a new JVM, so that a slow spell hits both. */
  private static final int ROUNDS = 2;

  private static final int ITERATIONS = 5;
  private static final TimeValue ITERATION = TimeValue.milliseconds(500);

  private static final String JSON =
      "{\"name\":\"%s\",\"speedup\":%.2f,\"nanos\":%.0f,\"bytesAllocated\":%.0f,"
          + "\"androidNanos\":%.0f,\"androidBytesAllocated\":%.0f}%n";
  private static final String TEXT =
      "%-19s %6.1fx   mmskit %,8.0f ns %,8.0f B   Android %,8.0f ns %,10.0f B%n";

  private CodecBenchmarks() {}

  public static void main(String[] arguments) throws RunnerException {
    List<String> names = new ArrayList<>(List.of(arguments));
    boolean json = names.remove("--json");
    if (!CASES.keySet().containsAll(names)) {
      System.err.println("usage: benchmarks/run codec [--json] [CASE...], of " + CASES.keySet());
      System.exit(2);
    }
    for (String name : names.isEmpty() ? CASES.keySet() : names) {
      Class<?> benchmark = Objects.requireNonNull(CASES.get(name));
      Side ours = new Side(benchmark, "mmskit");
      Side android = new Side(benchmark, "android");
      for (int round = 0; round < ROUNDS; round++) {
        ours.measure();
        android.measure();
      }
      System.out.printf(
          Locale.ROOT,
          json ? JSON : TEXT,
          name,
          median(android.nanos) / median(ours.nanos),
          median(ours.nanos),
          median(ours.bytes),
          median(android.nanos),
          median(android.bytes));
    }
  }

  private static double median(List<Double> values) {
    List<Double> sorted = values.stream().sorted().toList();
    return (sorted.get((sorted.size() - 1) / 2) + sorted.get(sorted.size() / 2)) / 2;
  }

  /** One benchmark method, with its time and allocation per call in each iteration so far. */
  private static final class Side {
    private final String method;
    private final List<Double> nanos = new ArrayList<>();
    private final List<Double> bytes = new ArrayList<>();

    Side(Class<?> benchmark, String method) {
      this.method = benchmark.getName() + "." + method;
    }

    void measure() throws RunnerException {
      RunResult run =
          new Runner(
                  new OptionsBuilder()
                      .include(Pattern.quote(method) + "$")
                      .mode(Mode.AverageTime)
                      .timeUnit(TimeUnit.NANOSECONDS)
                      .forks(1)
                      .jvmArgs("-Xms512m", "-Xmx512m", "-XX:+AlwaysPreTouch")
                      .warmupIterations(ITERATIONS)
                      .warmupTime(ITERATION)
                      .measurementIterations(ITERATIONS)
                      .measurementTime(ITERATION)
                      .addProfiler(GCProfiler.class)
                      .shouldFailOnError(true)
                      .verbosity(VerboseMode.SILENT)
                      .build())
              .runSingle();
      for (IterationResult iteration : run.getAggregatedResult().getIterationResults()) {
        nanos.add(iteration.getPrimaryResult().getScore());
        bytes.add(
            Objects.requireNonNull(iteration.getSecondaryResults().get("gc.alloc.rate.norm"))
                .getScore());
      }
    }
  }
}
