package io.mmskit.benchmarks.engine;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.mmskit.core.Bytes;
import io.mmskit.mock.Delivery;
import io.mmskit.mock.MockMessage;
import io.mmskit.mock.MockMmsc;
import io.mmskit.mock.TestMessage;
import io.mmskit.pdu.Status;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.util.List;
import java.util.Random;
import java.util.StringJoiner;

/** The process behind a {@link RemoteMock}. It takes a command a line, until its input ends. */
public final class MockServer {
  private MockServer() {}

  public static void main(String[] args) throws IOException {
    BufferedReader commands = new BufferedReader(new InputStreamReader(System.in, UTF_8));
    try (MockMmsc mmsc = MockMmsc.builder().keep(20_000, 1L << 32).start()) {
      System.out.println(mmsc.url());
      for (String line = commands.readLine(); line != null; line = commands.readLine()) {
        String[] words = line.split(" ", -1);
        if (words[0].equals("inject")) {
          inject(
              mmsc,
              Integer.parseInt(words[1]),
              Integer.parseInt(words[2]),
              Integer.parseInt(words[3]));
        } else {
          System.out.println(mmsc.messages().stream().filter(MockServer::wentThroughOnce).count());
          mmsc.reset();
        }
      }
    }
  }

  private static void inject(MockMmsc mmsc, int count, int size, int senders) {
    TestMessage message =
        TestMessage.to(mmsc.number())
            .text("Look at this")
            .attach("photo.jpg", "image/jpeg", Bytes.wrap(RemoteMock.photo(size)));
    Random random = new Random();
    for (int i = 0; i < count; i++) {
      String from =
          "+1"
              + (200 + random.nextInt(senders / 100))
              + "55501"
              + random.nextInt(10)
              + random.nextInt(10);
      Delivery delivery = mmsc.inject(message.from(from)).delivery();
      StringJoiner line =
          new StringJoiner(" ").add(delivery.location()).add(delivery.transactionId());
      delivery.pushPdus().forEach(pdu -> line.add(Bytes.wrap(pdu).hex()));
      System.out.println(line);
    }
  }

  private static boolean wentThroughOnce(MockMessage message) {
    return message.submits() == 1
        || (message.submits() == 0
            && message.delivery().downloads() == 1
            && message.delivery().answers().equals(List.of(Status.RETRIEVED)));
  }
}
