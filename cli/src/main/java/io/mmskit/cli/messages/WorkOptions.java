package io.mmskit.cli.messages;

import io.mmskit.cli.Shell;
import io.mmskit.cli.input.LimitOptions;
import io.mmskit.cli.profile.CarrierOptions;
import io.mmskit.cli.profile.StoreOption;
import io.mmskit.transaction.MmsClient;
import io.mmskit.transaction.MmsClientBuilder;
import io.mmskit.transaction.NetworkState;
import io.mmskit.transaction.TransactionSettings;
import io.mmskit.transaction.store.PduPersister;
import io.mmskit.transaction.store.StoreException;
import java.util.Map;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The options of every command that works the queue. */
final class WorkOptions {
  final Shell shell;

  @Mixin final StoreOption store;

  @Mixin final CarrierOptions carrier = new CarrierOptions();

  @Mixin final LimitOptions limits = new LimitOptions();

  @Option(names = "--manual", description = "Defer all downloads until 'mms download' asks.")
  private boolean manual;

  @Option(names = "--roaming", description = "Take the network to be a foreign one.")
  private boolean roaming;

  @Option(names = "--json", description = "Print JSON Lines.")
  boolean json;

  WorkOptions(Shell shell) {
    this.shell = shell;
    store = new StoreOption(shell);
  }

  /** The one profile that the options choose. */
  Map<String, TransactionSettings> chosenProfile() {
    return Map.of(carrier.name(), carrier.settings(store));
  }

  /** All but the store, so that a wrong option is found before anything is created. */
  MmsClientBuilder builder(Map<String, TransactionSettings> profiles) {
    MmsClientBuilder builder =
        MmsClient.builder()
            .limits(limits.limits())
            .network(roaming ? NetworkState.ROAMING : NetworkState.UP);
    profiles.forEach(
        (name, settings) ->
            builder.profile(
                name, manual ? settings.toBuilder().autoDownload(false).build() : settings));
    return builder;
  }

  PduPersister openStore() throws StoreException {
    return StoreOpener.open(store, shell);
  }
}
