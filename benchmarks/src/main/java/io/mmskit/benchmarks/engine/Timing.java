package io.mmskit.benchmarks.engine;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicInteger;

/** Times work, alone or on several threads. */
final class Timing {
  static final int AT_A_TIME = 16;

  interface Work {
    void run() throws Exception;
  }

  interface Item {
    void run(int thread, int index) throws Exception;
  }

  private Timing() {}

  static double millis(Work work) throws Exception {
    long start = System.nanoTime();
    work.run();
    return (System.nanoTime() - start) / 1e6;
  }

  /** Each of 16 threads takes the next item when it is done with its last. */
  static void inParallel(int count, Item item) throws Exception {
    AtomicInteger next = new AtomicInteger();
    List<Callable<Boolean>> workers = new ArrayList<>();
    for (int i = 0; i < AT_A_TIME; i++) {
      int thread = i;
      workers.add(
          () -> {
            for (int index = next.getAndIncrement();
                index < count;
                index = next.getAndIncrement()) {
              item.run(thread, index);
            }
            return true;
          });
    }
    ExecutorService threads = Executors.newFixedThreadPool(AT_A_TIME);
    try {
      for (Future<Boolean> done : threads.invokeAll(workers)) {
        done.get();
      }
    } finally {
      threads.shutdown();
    }
  }
}
