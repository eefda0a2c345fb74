package io.mmskit.cli.input;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.mmskit.cli.Failure;
import io.mmskit.cli.Shell;
import io.mmskit.core.Bytes;
import io.mmskit.core.Limits;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Reads an INPUT argument: a file, {@code -} for standard input, or the hex itself. */
public final class InputReader {
  /** The wordiest wrappings, such as a dump in UTF-16, take this many bytes for each of a PDU's. */
  private static final int MOST_OVERHEAD = 12;

  private static final int ROOM_FOR_LOGS = 64 << 20;

  private final Shell shell;
  private final Layers layers;

  /** With a form, the layer is not sniffed; the wrapping always is. */
  public InputReader(Shell shell, Limits limits, @Nullable Form form) {
    this.shell = shell;
    this.layers = new Layers(limits, form);
  }

  /** Whatever goes wrong is among the input's problems, so that other inputs can still be read. */
  public Input read(String argument) {
    try {
      if (argument.equals("-")) {
        return read(argument, shell.in());
      } else if (isData(argument) && !isFile(argument)) {
        return Collector.collect(argument, Bytes.wrap(argument.getBytes(UTF_8)), layers);
      }
      Path file = Shell.path(argument);
      if (Files.isDirectory(file)) {
        return refused(argument, "a folder, not a file");
      }
      try (InputStream in = Files.newInputStream(file)) {
        return read(argument, in);
      }
    } catch (IOException e) {
      boolean url = argument.startsWith("http://") || argument.startsWith("https://");
      return refused(argument, url ? "a URL; 'mms fetch' downloads it" : Failure.reason(e));
    } catch (Failure e) {
      return refused(argument, e.getMessage());
    }
  }

  /** Reads a stream to its end, under the given name. */
  public Input read(String name, InputStream in) throws IOException {
    int pduSize = layers.limits().maxPduSize();
    long room = Math.max((long) MOST_OVERHEAD * pduSize, ROOM_FOR_LOGS);
    int limit = (int) Math.min(room, Integer.MAX_VALUE - 16);
    byte[] content = in.readNBytes(limit);
    if (content.length == limit && in.read() >= 0) {
      return refused(name, "too large for the limit of " + pduSize + " bytes (maxPduSize)");
    }
    return Collector.collect(name, Bytes.wrap(content), layers);
  }

  /** A name that is merely missing, like {@code cafe.mms} or {@code in/sms}, is not data. */
  private static boolean isData(String argument) {
    if (argument.length() < 6 || argument.contains("://")) {
      return false;
    }
    HexLine words = new HexLine(argument);
    return argument.contains("\n")
        || words.digits().isPresent()
        || (!argument.contains(".") && (words.slip().isPresent() || !words.embedded().isEmpty()))
        || (argument.matches("[A-Za-z0-9+/]{12,}+={0,2}") && !Listing.isWord(argument));
  }

  static boolean isFile(String argument) {
    try {
      return Files.exists(Shell.path(argument));
    } catch (Failure notAName) {
      return false;
    }
  }

  private static Input refused(String name, String problem) {
    return new Input(name, List.of(), List.of(problem), List.of());
  }
}
