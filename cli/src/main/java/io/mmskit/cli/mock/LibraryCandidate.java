package io.mmskit.cli.mock;

import io.mmskit.core.Bytes;
import io.mmskit.mock.MockMmsc;
import io.mmskit.mock.Scenario;
import io.mmskit.transaction.Draft;
import io.mmskit.transaction.DraftException;
import io.mmskit.transaction.MessageQuery;
import io.mmskit.transaction.MmsClient;
import io.mmskit.transaction.MmsClientBuilder;
import io.mmskit.transaction.StoredMessage;
import io.mmskit.transaction.TransactionSettings;
import io.mmskit.transaction.store.Stores;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.locks.ReentrantLock;
import okhttp3.OkHttpClient;

/** This project's own engine, on its real store. */
final class LibraryCandidate implements Candidate {
  private final MmsClient client;
  private final ReentrantLock working = new ReentrantLock();

  LibraryCandidate(MockMmsc mmsc, Path folder) throws IOException {
    Scenario scenario = mmsc.scenario();
    TransactionSettings.Builder settings =
        TransactionSettings.builder()
            .mmsc(mmsc.url())
            .number(mmsc.number())
            .autoDownload(!scenario.manual());
    mmsc.requiredProxy().ifPresent(settings::proxy);
    scenario.settings().forEach(settings::set);
    MmsClientBuilder builder = MmsClient.builder().settings(settings.build()).background(false);
    if (scenario.has(Scenario.Quirk.HTTPS)) {
      builder.httpClient(
          new OkHttpClient.Builder()
              .sslSocketFactory(mmsc.sslContext().getSocketFactory(), mmsc.trustManager())
              .build());
    }
    client = builder.store(Stores.embedded(folder.resolve("store"))).build();
  }

  @Override
  public boolean perform(Verb verb, List<String> arguments)
      throws IOException, InterruptedException {
    switch (verb) {
      case RECEIVE -> {
        for (String hex : arguments) {
          client.receiveSms(Bytes.fromHex(hex).toByteArray());
        }
      }
      case SEND -> {
        Draft draft =
            Draft.to(arguments.get(0)).text(arguments.get(1)).attach(Path.of(arguments.get(2)));
        try {
          client.queue(draft.deliveryReport(true).readReport(true));
        } catch (DraftException e) {
          return false;
        }
      }
      case RETRY -> client.transactions().retryNow();
      case DOWNLOAD -> client.download(first());
      case REJECT -> client.reject(first());
      case READ -> client.sendReadReport(first());
      case FORWARD -> client.forward(first(), Draft.to(arguments.get(0)));
      case DELETE -> client.delete(first());
    }
    // An early report comes in while an upload runs, and must not wait for that upload.
    if (working.tryLock()) {
      try {
        client.transactions().runDue();
      } finally {
        working.unlock();
      }
    }
    return true;
  }

  private long first() throws IOException {
    return stored().stream()
        .findFirst()
        .orElseThrow(() -> new IOException("no message is stored"))
        .id();
  }

  private List<StoredMessage> stored() throws IOException {
    return client.messages().list(MessageQuery.oldest(100));
  }

  @Override
  public List<Held> list() throws IOException {
    return stored().stream()
        .map(
            message ->
                new Held(
                    message.direction().name().toLowerCase(Locale.ROOT),
                    message.state().toString(),
                    message.text().orElse(""),
                    message.reports().stream().map(report -> report.status().toString()).toList()))
        .toList();
  }

  @Override
  public void close() throws IOException {
    client.close();
  }
}
