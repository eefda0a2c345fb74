package io.mmskit.benchmarks.engine;

import io.mmskit.transaction.Change;
import io.mmskit.transaction.Event;
import io.mmskit.transaction.MessageState;
import io.mmskit.transaction.MmsClient;
import io.mmskit.transaction.MmsClientBuilder;
import io.mmskit.transaction.StoredMessage;
import io.mmskit.transaction.store.StoreException;
import io.mmskit.transaction.store.Stores;
import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;

/** The engine on an embedded store, with a way to wait until one message is downloaded. */
final class Phone implements AutoCloseable {
  final MmsClient client;
  private final Map<Long, CompletableFuture<Boolean>> awaited = new ConcurrentHashMap<>();

  Phone(RemoteMock mmsc, Path store) throws StoreException {
    client = builder(mmsc, store).listener(this::hear).build();
  }

  static MmsClientBuilder builder(RemoteMock mmsc, Path store) throws StoreException {
    return MmsClient.builder()
        .settings(mmsc.settings())
        .store(Stores.embedded(store))
        .concurrentDownloads(Timing.AT_A_TIME)
        .concurrentSends(Timing.AT_A_TIME);
  }

  /** Returns the message's id. */
  static long take(MmsClient client, RemoteMock.Push push) throws StoreException {
    Optional<StoredMessage> stored = Optional.empty();
    for (byte[] segment : push.sms()) {
      stored = client.receiveSms(segment).message();
    }
    return stored.orElseThrow().id();
  }

  void receiveAndWait(RemoteMock.Push push) throws Exception {
    long id = take(client, push);
    outcome(id).get(1, TimeUnit.MINUTES);
    awaited.remove(id);
  }

  @Override
  public void close() throws StoreException {
    client.close();
  }

  private void hear(Event event) {
    if (event instanceof Change change
        && change.type() == Change.Type.STATE
        && change.state() == MessageState.DOWNLOADED) {
      outcome(change.messageId()).complete(true);
    }
  }

  private CompletableFuture<Boolean> outcome(long id) {
    return awaited.computeIfAbsent(id, unused -> new CompletableFuture<>());
  }
}
