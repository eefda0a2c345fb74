package io.mmskit.benchmarks.codec;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.mmskit.core.DecodeException;
import io.mmskit.pdu.NotificationInd;
import io.mmskit.pdu.PduParser;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.infra.Blackhole;

/** Parses a notification of about 130 bytes, and reads its sender, subject and location. */
@State(Scope.Thread)
public class ParseNotification {
  private final byte[] pdu = Messages.notification();

  @Benchmark
  public void mmskit(Blackhole sink) throws DecodeException {
    NotificationInd notification = (NotificationInd) PduParser.parse(pdu);
    sink.consume(notification);
    sink.consume(notification.from().orElseThrow());
    sink.consume(notification.subject().orElseThrow());
    sink.consume(notification.contentLocation().orElseThrow());
  }

  @Benchmark
  public void android(Blackhole sink) {
    var notification = (com.google.android.mms.pdu.NotificationInd) AndroidMms.parse(pdu);
    sink.consume(notification);
    sink.consume(notification.getFrom().getString());
    sink.consume(notification.getSubject().getString());
    sink.consume(new String(notification.getContentLocation(), ISO_8859_1));
  }
}
