package io.mmskit.cli.output;

import io.mmskit.core.Bytes;
import io.mmskit.pdu.GenericPdu;
import java.nio.file.Path;
import java.util.List;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code --out} and {@code --format}, as a mixin. */
public final class SaveOptions {
  @Option(
      names = "--out",
      paramLabel = "DIR",
      description = "Where to save; by default the current folder. Nothing is overwritten.")
  private Path folder = Path.of(".");

  @Mixin private final FormatOption format = new FormatOption();

  /** Saves a message, whose own octets are {@code original}, and returns the new files. */
  public List<Path> save(GenericPdu pdu, Bytes original) {
    return new Folder(folder).save(pdu, original, format.formats());
  }
}
