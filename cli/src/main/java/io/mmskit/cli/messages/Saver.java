package io.mmskit.cli.messages;

import io.mmskit.cli.Shell;
import io.mmskit.cli.output.Folder;
import io.mmskit.cli.output.Format;
import io.mmskit.cli.output.FormatOption;
import io.mmskit.core.Bytes;
import io.mmskit.core.DecodeOptions;
import io.mmskit.pdu.GenericPdu;
import io.mmskit.pdu.Part;
import io.mmskit.pdu.PduParser;
import io.mmskit.pdu.RetrieveConf;
import io.mmskit.pdu.Salvage;
import io.mmskit.transaction.StoredMessage;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code --out} and {@code --format}, and the saving that they ask for. */
final class Saver {
  @Option(
      names = "--out",
      paramLabel = "DIR",
      description = "Where to save; by default the current folder. Nothing is overwritten.")
  private Path folder = Path.of(".");

  @Mixin private final FormatOption format = new FormatOption();

  List<Path> save(GenericPdu pdu, Bytes original) {
    return new Folder(folder).save(pdu, original, format.formats());
  }

  /** What is whole of a damaged PDU, which may be nothing. */
  List<Path> salvage(Bytes damaged, DecodeOptions options) {
    Salvage salvage = PduParser.salvage(damaged, options);
    return salvage.error().isEmpty()
        ? List.of()
        : salvage
            .pdu()
            .filter(pdu -> !pdu.parts().isEmpty() || wantsPdu())
            .map(pdu -> save(pdu, damaged))
            .orElse(List.of());
  }

  /** For what is no MMS: its text as the one part, and each of its own PDUs as a file. */
  List<Path> save(StoredMessage message, List<Bytes> pdus) {
    List<Path> files = new ArrayList<>();
    List<Format> formats = format.formats().stream().filter(kind -> kind != Format.PDU).toList();
    if (message.text().isPresent() && !formats.isEmpty()) {
      RetrieveConf.Builder pdu =
          RetrieveConf.builder()
              .date(message.date().orElse(message.storedAt()))
              .parts(List.of(Part.builder().text(message.text().get()).build()));
      message.from().ifPresent(pdu::from);
      message.to().forEach(pdu::to);
      message.subject().ifPresent(pdu::subject);
      files.addAll(new Folder(folder).save(pdu.build(), Bytes.EMPTY, formats));
    }
    if (wantsPdu() || message.text().isEmpty()) {
      files.addAll(
          new Folder(folder)
              .save(
                  pdus.stream()
                      .map(pdu -> Part.builder().data(pdu).fileName("pdu.bin").build())
                      .toList()));
    }
    return files;
  }

  boolean wantsPdu() {
    return format.formats().contains(Format.PDU);
  }

  static void print(List<Path> files, Shell shell) {
    files.forEach(file -> shell.out().line("saved " + file));
  }

  static List<String> names(List<Path> files) {
    return files.stream().map(Path::toString).toList();
  }
}
