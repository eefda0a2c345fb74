package io.mmskit.cli.mock;

import io.mmskit.mock.MockMmsc;
import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;

/** A client in a conformance run, with an empty store of its own for one scenario. */
interface Candidate extends Closeable {
  /** Makes the client for a mock's current scenario, in an empty folder. */
  interface Factory {
    Candidate start(MockMmsc mmsc, Path folder) throws IOException;
  }

  /** What a client is told to do. After each it does the work that is due. */
  enum Verb {
    /** Takes SMS PDUs in hex. */
    RECEIVE,
    /** Takes a number, a text and the path of a picture. */
    SEND,
    RETRY,
    DOWNLOAD,
    REJECT,
    READ,
    /** Takes a number. */
    FORWARD,
    DELETE;

    String word() {
      return name().toLowerCase(Locale.ROOT);
    }
  }

  /** A message as the client lists it, with the status of each report. */
  record Held(String direction, String state, String text, List<String> reports) {}

  /** The client says that it has no such feature. */
  final class Unsupported extends IOException {
    Unsupported(String verb) {
      super("the client has no '" + verb + "'");
    }
  }

  /** False if the client turned the request down, or could not finish it. */
  boolean perform(Verb verb, List<String> arguments) throws IOException, InterruptedException;

  List<Held> list() throws IOException, InterruptedException;

  /** What the client has printed. */
  default String output() {
    return "";
  }

  @Override
  default void close() throws IOException {}
}
