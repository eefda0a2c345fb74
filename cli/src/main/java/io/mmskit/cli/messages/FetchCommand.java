package io.mmskit.cli.messages;

import io.mmskit.cli.Exit;
import io.mmskit.cli.Failure;
import io.mmskit.cli.JsonObject;
import io.mmskit.cli.Progress;
import io.mmskit.cli.Shell;
import io.mmskit.cli.input.LimitOptions;
import io.mmskit.cli.output.MessageJson;
import io.mmskit.cli.output.MessageText;
import io.mmskit.cli.profile.CarrierOptions;
import io.mmskit.cli.profile.StoreOption;
import io.mmskit.core.Bytes;
import io.mmskit.core.DecodeOptions;
import io.mmskit.pdu.MultimediaMessagePdu;
import io.mmskit.transaction.MmsFetcher;
import io.mmskit.transaction.TransferException;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code mms fetch}. */
@Command(
    name = "fetch",
    description = "Download one MMS by its URL and save its parts. No store, no acknowledgement.",
    footer = {
      "%nExample:",
      "  mms fetch http://mmsc.example/m/42 --out parts --proxy 10.0.0.1:8080"
    })
public final class FetchCommand implements Callable<Integer> {
  private final Shell shell;

  @Parameters(paramLabel = "URL", description = "The location from a notification.")
  private String url = "";

  @Mixin private final Saver saver = new Saver();

  @Option(names = "--json", description = "Print one JSON object.")
  private boolean json;

  @Mixin private final CarrierOptions carrier = new CarrierOptions();

  @Mixin private final StoreOption profiles;

  @Mixin private final LimitOptions limits = new LimitOptions();

  public FetchCommand(Shell shell) {
    this.shell = shell;
    profiles = new StoreOption(shell);
  }

  @Override
  public Integer call() {
    MmsFetcher fetcher = MmsFetcher.of(carrier.settings(profiles)).withLimits(limits.limits());
    Bytes body = Bytes.EMPTY;
    try {
      body = download(fetcher);
      print(fetcher.read(body), body);
      return Exit.DONE;
    } catch (TransferException e) {
      List<Path> whole = saver.salvage(body, DecodeOptions.DEFAULT.withLimits(limits.limits()));
      if (json) {
        shell
            .out()
            .json(
                new JsonObject()
                    .put("stage", e.stage())
                    .put("error", e.getMessage())
                    .putAny("files", Saver.names(whole)));
      } else {
        Saver.print(whole, shell);
      }
      String advice = whole.isEmpty() ? e.advice() : "only what is whole was saved";
      throw new Failure(String.valueOf(e.getMessage()), e)
          .withHint(advice.substring(0, 1).toUpperCase(Locale.ROOT) + advice.substring(1) + ".");
    }
  }

  private Bytes download(MmsFetcher fetcher) throws TransferException {
    try (Progress bar = shell.progress("fetching")) {
      return fetcher.download(url, progress -> bar.update(progress.bytes(), progress.total()));
    } catch (IllegalArgumentException e) {
      throw Failure.usage(String.valueOf(e.getMessage()));
    }
  }

  private void print(MultimediaMessagePdu message, Bytes body) {
    if (json) {
      shell
          .out()
          .json(MessageJson.of(message).put("files", Saver.names(saver.save(message, body))));
    } else {
      new MessageText(shell.out(), "").summary(message);
      Saver.print(saver.save(message, body), shell);
    }
  }
}
