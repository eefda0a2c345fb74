package io.mmskit.cli.messages;

import io.mmskit.cli.Exit;
import io.mmskit.cli.Failure;
import io.mmskit.cli.JsonObject;
import io.mmskit.cli.Shell;
import io.mmskit.core.Bytes;
import io.mmskit.core.DecodeOptions;
import io.mmskit.pdu.GenericPdu;
import io.mmskit.pdu.NotificationInd;
import io.mmskit.transaction.MmsClient;
import io.mmskit.transaction.StoredMessage;
import io.mmskit.transaction.store.StoreException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

/** {@code mms export}. */
@Command(
    name = "export",
    description = "Save a message's parts, its PDU, an e-mail or a web page.",
    footer = {"%nExamples:", "  mms export 7 --out parts", "  mms export 7 --format eml,html"})
public final class ExportCommand extends StoreCommand {
  @Parameters(paramLabel = "ID", description = "The message, as 'mms list' numbers it.")
  private long id;

  @Mixin private final Saver saver = new Saver();

  public ExportCommand(Shell shell) {
    super(shell);
  }

  @Override
  int read(MmsClient client) throws StoreException {
    StoredMessage message = StoreOpener.require(client, id);
    Optional<GenericPdu> pdu = client.messages().pdu(id);
    List<Bytes> raw = client.messages().rawPdus(id);
    if (pdu.isEmpty()) {
      print(saver.save(message, raw));
    } else if (!(pdu.get() instanceof NotificationInd)) {
      print(saver.save(pdu.get(), raw.get(0)));
    } else if (message.bodyName().isPresent()) {
      print(saver.salvage(raw.get(0), DecodeOptions.DEFAULT));
      throw new Failure("message " + id + " came damaged, so only what is whole was saved");
    } else {
      throw new Failure("message " + id + " is not downloaded: its state is " + message.state())
          .withHint("'mms download " + id + "' fetches it.");
    }
    return Exit.DONE;
  }

  private void print(List<Path> files) {
    if (json) {
      shell.out().json(new JsonObject().put("id", id).put("files", Saver.names(files)));
    } else {
      Saver.print(files, shell);
    }
  }
}
