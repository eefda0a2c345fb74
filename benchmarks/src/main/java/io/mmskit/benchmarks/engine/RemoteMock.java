package io.mmskit.benchmarks.engine;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.mmskit.core.Bytes;
import io.mmskit.transaction.TransactionSettings;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.PrintStream;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;

/** The mock MMSC in a process of its own. */
final class RemoteMock implements AutoCloseable {
  static final int MESSAGE_SIZE = 100_000;

  private static final int SENDERS = 1000;

  final String url;
  private final Process process;
  private final BufferedReader replies;
  private final PrintStream commands;

  /** One message that waits at the MMSC. */
  record Push(String location, String transactionId, List<byte[]> sms) {}

  RemoteMock() throws IOException {
    process = Java.start("-XX:+UseSerialGC", MockServer.class);
    replies = process.inputReader(UTF_8);
    commands = new PrintStream(process.getOutputStream(), true, UTF_8);
    url = replies.readLine();
  }

  static byte[] photo(int size) {
    byte[] photo = new byte[size];
    new Random(size).nextBytes(photo);
    return photo;
  }

  TransactionSettings settings() {
    return TransactionSettings.builder().mmsc(url).build();
  }

  List<Push> inject(int count, int size) throws IOException {
    commands.println("inject " + count + " " + size + " " + SENDERS);
    List<Push> pushes = new ArrayList<>();
    for (int i = 0; i < count; i++) {
      List<String> words = List.of(replies.readLine().split(" ", -1));
      List<byte[]> sms =
          words.stream().skip(2).map(hex -> Bytes.fromHex(hex).toByteArray()).toList();
      pushes.add(new Push(words.get(0), words.get(1), sms));
    }
    return pushes;
  }

  /** Fails unless so many were uploaded, or downloaded and acknowledged, exactly once. */
  void confirm(int count) throws IOException {
    commands.println("count");
    int done = Integer.parseInt(replies.readLine());
    if (done != count) {
      throw new IllegalStateException(done + " of " + count + " messages went through once");
    }
  }

  @Override
  public void close() {
    process.destroy();
  }
}
