package io.mmskit.benchmarks.codec;

import com.android.internal.telephony.gsm.SmsMessage;
import io.mmskit.core.Bytes;
import io.mmskit.core.DecodeException;
import io.mmskit.sms.gsm.GsmAddress;
import io.mmskit.sms.gsm.GsmParser;
import io.mmskit.sms.gsm.SmsDeliver;
import io.mmskit.sms.gsm.SmsSplitter;
import io.mmskit.sms.gsm.UserData;
import java.time.OffsetDateTime;
import java.util.Arrays;
import java.util.Objects;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.infra.Blackhole;

/**
 * Parses four delivers in turn: a short text, a full 7-bit segment, a UCS-2 text and a WAP push
 * segment. It reads each one's sender, time, header and content. The figures are per PDU.
 */
@State(Scope.Thread)
@OperationsPerInvocation(4)
public class ParseSms {
  private final byte[][] pdus = {
    deliver(SmsSplitter.text("On my way, see you at 8")),
    deliver(SmsSplitter.text("Your parcel is on its way and costs 5€ to collect. ".repeat(4))),
    deliver(SmsSplitter.text("Встретимся завтра в восемь у вокзала 😀")),
    deliver(SmsSplitter.data(Bytes.wrap(new byte[200])).ports(2948, 9200))
  };

  private static byte[] deliver(SmsSplitter content) {
    OffsetDateTime time = OffsetDateTime.parse("2026-03-04T05:06:07-07:00");
    return SmsDeliver.builder(GsmAddress.of("+15555550123"), time)
        .smsc(GsmAddress.of("+15555550100"))
        .userData(content.split().get(0))
        .build()
        .bytes()
        .toByteArray();
  }

  /** Android's parser swallows its exceptions, so make sure that it does the whole job. */
  @Setup
  public void checkThatBothAgree() throws DecodeException {
    for (byte[] pdu : pdus) {
      SmsDeliver ours = (SmsDeliver) GsmParser.parse(pdu);
      SmsMessage theirs = SmsMessage.createFromPdu(pdu);
      String text = ours.userData().text().orElse(null);
      if (!ours.from().value().equals(theirs.getOriginatingAddress())
          || ours.timestamp().orElseThrow().toEpochSecond() * 1000 != theirs.getTimestampMillis()
          || !Objects.equals(text, theirs.getMessageBody())
          || (text == null
              && !Arrays.equals(ours.userData().payload().toByteArray(), theirs.getUserData()))) {
        throw new IllegalStateException("the parsers disagree on " + ours);
      }
    }
  }

  @Benchmark
  public void mmskit(Blackhole sink) throws DecodeException {
    for (byte[] pdu : pdus) {
      SmsDeliver message = (SmsDeliver) GsmParser.parse(pdu);
      UserData content = message.userData();
      sink.consume(message);
      sink.consume(message.from().value());
      sink.consume(message.timestamp().orElseThrow().toEpochSecond());
      sink.consume(content.header().concatenation().orElse(null));
      sink.consume(content.header().ports().orElse(null));
      sink.consume(content.text().orElse(null));
      sink.consume(content.payload());
    }
  }

  @Benchmark
  public void android(Blackhole sink) {
    for (byte[] pdu : pdus) {
      SmsMessage message = SmsMessage.createFromPdu(pdu);
      sink.consume(message);
      sink.consume(message.getOriginatingAddress());
      sink.consume(message.getTimestampMillis());
      sink.consume(message.getUserDataHeader());
      sink.consume(message.getMessageBody());
      sink.consume(message.getUserData());
    }
  }
}
