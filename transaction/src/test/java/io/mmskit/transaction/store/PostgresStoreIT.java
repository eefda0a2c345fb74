package io.mmskit.transaction.store;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.mmskit.core.Bytes;
import java.io.IOException;
import java.lang.reflect.InvocationHandler;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Proxy;
import java.sql.Connection;
import java.sql.SQLException;
import java.time.Instant;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import javax.sql.DataSource;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.postgresql.ds.PGSimpleDataSource;

class PostgresStoreIT extends PduPersisterContract {
  private final PGSimpleDataSource database = new PGSimpleDataSource();

  PostgresStoreIT() throws IOException {
    Process script =
        new ProcessBuilder(System.getProperty("project.root") + "/scripts/postgres", "database")
            .redirectErrorStream(true)
            .start();
    database.setUrl(script.inputReader(UTF_8).readLine());
  }

  @Override
  protected PduPersister open() throws StoreException {
    return Stores.postgresql(database);
  }

  @Test
  @Timeout(30)
  void aWorkerHearsOfAnothersCommit() throws Exception {
    Semaphore told = new Semaphore(0);
    try (PduPersister listening = open();
        PduPersister writing = open()) {
      listening.watch(told::release);
      for (int i = 0; i < 3; i++) {
        writing.saveBody("0123456789abcde" + i, Bytes.EMPTY);
        assertThat(told.tryAcquire(10, TimeUnit.SECONDS)).isTrue();
      }
    }
  }

  @Test
  void aCommitWhoseAnswerIsLostCountsOnceWhetherItHappenedOrNot() throws Exception {
    Queue<String> faults = new ConcurrentLinkedQueue<>();
    DataSource flaky =
        proxy(DataSource.class, (self, method, args) -> losing(database.getConnection(), faults));
    try (PduPersister store = Stores.postgresql(flaky)) {
      for (String fault : List.of("after", "before")) {
        AtomicInteger runs = new AtomicInteger();
        store.transact(
            tables -> {
              if (runs.incrementAndGet() == 1) {
                faults.add(fault);
              }
              return tables
                  .tasks()
                  .insert(
                      new Task(
                          0, fault, "", "", 1, Instant.EPOCH, Instant.EPOCH, 0, 0, Bytes.EMPTY));
            });
        assertThat(runs).hasValue(fault.equals("after") ? 1 : 2);
      }

      List<Task> tasks = store.transact(tables -> tables.tasks().of(1));
      assertThat(tasks).extracting(Task::lane).containsExactly("after", "before");
    }
  }

  private static Connection losing(Connection real, Queue<String> faults) {
    return proxy(
        Connection.class,
        (self, method, args) -> {
          String fault = method.getName().equals("commit") ? faults.poll() : null;
          if (fault == null) {
            try {
              return method.invoke(real, args);
            } catch (InvocationTargetException e) {
              throw e.getCause();
            }
          }
          if (fault.equals("after")) {
            real.commit();
          }
          real.close();
          throw new SQLException("connection lost", "08006");
        });
  }

  private static <T> T proxy(Class<T> type, InvocationHandler handler) {
    return type.cast(
        Proxy.newProxyInstance(
            PostgresStoreIT.class.getClassLoader(), new Class<?>[] {type}, handler));
  }
}
