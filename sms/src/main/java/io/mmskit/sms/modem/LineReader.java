package io.mmskit.sms.modem;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** Reads a modem's lines on a thread of its own, since a stream's read cannot time out. */
final class LineReader {
  /** The request for a PDU, which no line end follows. */
  static final String PROMPT = ">";

  /** No line is empty, so this one can stand for "look up from waiting". */
  static final String WAKE = "";

  private static final int MAX_LINE = 2_048;

  private final BlockingQueue<String> lines = new ArrayBlockingQueue<>(1_024);
  private final Thread thread;
  private volatile @Nullable String endReason;

  LineReader(InputStream input) {
    thread = new Thread(() -> run(new BufferedInputStream(input)), "mmskit-modem-reader");
    thread.setDaemon(true);
    thread.start();
  }

  /** The next line, or null after the wait. What came before the link ended is still given. */
  @Nullable String poll(long nanos) throws IOException {
    String ended = endReason;
    try {
      String line = lines.poll(ended == null ? nanos : 0, TimeUnit.NANOSECONDS);
      if (line == null && ended != null) {
        throw new IOException(ended);
      }
      return line;
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new IOException("interrupted", e);
    }
  }

  void wake() {
    lines.offer(WAKE);
  }

  void stop() {
    end("the link was closed");
    thread.interrupt();
  }

  private void end(String reason) {
    endReason = reason;
    wake();
  }

  private void run(InputStream input) {
    StringBuilder line = new StringBuilder();
    try {
      for (int c = input.read(); c >= 0; c = input.read()) {
        if (c == '>' && line.length() == 0) {
          lines.put(PROMPT);
        } else if (c == '\r' || c == '\n') {
          if (line.length() > 0) {
            lines.put(line.toString().trim());
          }
          line.setLength(0);
        } else if (isKept(c, line.length())) {
          line.append((char) c);
        }
      }
      end("the modem closed the link");
    } catch (IOException | RuntimeException e) {
      end("the link to the modem was lost: " + e.getMessage());
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  /** Only printable ASCII, as lines end up in messages to the user. */
  private static boolean isKept(int c, int length) {
    return c < 0x7F && (length == 0 ? c > ' ' : c >= ' ' && length < MAX_LINE);
  }
}
