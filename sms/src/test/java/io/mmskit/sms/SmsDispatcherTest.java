package io.mmskit.sms;

import static io.mmskit.sms.Segments.TIME;
import static io.mmskit.sms.Segments.deliver;
import static io.mmskit.sms.Segments.half;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;

import io.mmskit.core.Bytes;
import io.mmskit.core.DecodeException;
import io.mmskit.sms.broadcast.AlertType;
import io.mmskit.sms.broadcast.BroadcastChannels;
import io.mmskit.sms.broadcast.CellBroadcast;
import io.mmskit.sms.gsm.DataCoding;
import io.mmskit.sms.gsm.GsmAddress;
import io.mmskit.sms.gsm.MessageWaiting;
import io.mmskit.sms.gsm.SmsDeliver;
import io.mmskit.sms.gsm.SmsSplitter;
import io.mmskit.sms.gsm.SmsStatusReport;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class SmsDispatcherTest {
  private final List<String> heard = new ArrayList<>();
  private Instant now = TIME.toInstant();
  private boolean failing;

  private final SmsDispatcher dispatcher =
      SmsDispatcher.builder(new TestClock(), new Recorder())
          .wapPush(message -> note("push", message))
          .port(9204, message -> note("vcard", message))
          .filter(message -> !message.text().orElse("").contains("prize"))
          .build();

  private void note(String what, SmsMessage message) {
    if (failing) {
      throw new IllegalStateException();
    }
    heard.add(what + " " + message.text().orElse(""));
  }

  private void receive(SmsDeliver.Builder builder) {
    dispatcher.onMessage(SmsFormat.GSM, builder.build().bytes());
  }

  private static SmsDeliver.Builder toPort(int port) {
    return deliver().userData(SmsSplitter.text("p").ports(port, 0).split().get(0));
  }

  @Test
  void routesEachKind() {
    receive(deliver().text("plain"));
    receive(deliver().text("plain"));
    receive(toPort(2948));
    receive(toPort(9204));
    receive(toPort(16000));
    receive(deliver().text("now").dataCoding(new DataCoding(0x10)));
    receive(deliver().text("ping").protocolId(0x40));
    receive(deliver().text("newer").protocolId(0x41));
    receive(deliver().text("dropped").dataCoding(new DataCoding(0xC8)));
    receive(deliver().text("kept").dataCoding(new DataCoding(0xD1)));
    dispatcher.onMessage(SmsFormat.GSM, Bytes.fromHex("0004"));
    assertThat(heard)
        .containsExactly(
            "inbox plain",
            "push p",
            "vcard p",
            "unclaimed p",
            "flash now",
            "replace newer",
            "voicemail waiting, discard",
            "fax cleared, store",
            "inbox kept",
            "refused TP-OA");
  }

  @Test
  void blocksANumberHoweverItIsSpelt() {
    dispatcher.block("(555) 555-0123");
    dispatcher.block("spam inc");
    receive(deliver("+15555550123").text("a"));
    receive(deliver("Spam Inc").text("b"));
    receive(deliver("0123").text("c"));
    receive(deliver("5550199").text("a prize"));
    dispatcher.unblock("+1 555 555 0123");
    receive(deliver("+15555550123").text("d"));
    assertThat(heard)
        .containsExactly("blocked a", "blocked b", "inbox c", "blocked a prize", "inbox d");
  }

  @Test
  void aMessageThatTheListenerRefusedComesWithTheRepeat() {
    dispatcher.onMessage(SmsFormat.GSM, half(1, 'a', 0).pdu());
    failing = true;
    assertThatIllegalStateException()
        .isThrownBy(() -> dispatcher.onMessage(SmsFormat.GSM, half(2, 'b', 0).pdu()));
    failing = false;
    dispatcher.onMessage(SmsFormat.GSM, half(2, 'b', 0).pdu());
    assertThat(heard).containsExactly("inbox ab");
  }

  @Test
  void handsOnWhatStaysIncomplete() {
    dispatcher.onMessage(SmsFormat.GSM, half(2, 'b', 0).pdu());
    dispatcher.expire();
    assertThat(heard).isEmpty();
    now = now.plus(Duration.ofDays(7));
    dispatcher.expire();
    assertThat(heard).containsExactly("inbox b");
  }

  @Test
  void dropsRepeatedReports() {
    SmsStatusReport.Builder report = SmsStatusReport.builder(1, GsmAddress.of("5550123"), TIME);
    for (int status : new int[] {0x20, 0x20, 0}) {
      dispatcher.onStatusReport(SmsFormat.GSM, report.status(status).build().bytes());
    }
    assertThat(heard).containsExactly("PENDING", "DELIVERED");
  }

  @Test
  void hearsTheChannelsThatAreOn() {
    Bytes monthlyTest = Bytes.fromHex("4000 111c 48 11 0041");
    dispatcher.onBroadcast(monthlyTest);
    assertThat(heard).isEmpty();
    dispatcher.channels(BroadcastChannels.DEFAULT.with(AlertType.TEST, true));
    dispatcher.onBroadcast(monthlyTest);
    dispatcher.onBroadcast(monthlyTest);
    assertThat(heard).containsExactly("test A");
  }

  private final class Recorder implements SmsListener {
    @Override
    public void onInbox(SmsMessage message) {
      note("inbox", message);
    }

    @Override
    public void onReplace(SmsMessage message) {
      note("replace", message);
    }

    @Override
    public void onFlash(SmsMessage message) {
      note("flash", message);
    }

    @Override
    public void onUnclaimed(SmsMessage message) {
      note("unclaimed", message);
    }

    @Override
    public void onBlocked(SmsMessage message) {
      note("blocked", message);
    }

    @Override
    public void onMessageWaiting(MessageWaiting waiting, SmsMessage message) {
      heard.add(waiting.toString());
    }

    @Override
    public void onStatusReport(SmsStatusReport report) {
      heard.add(report.outcome().name());
    }

    @Override
    public void onBroadcast(CellBroadcast broadcast) {
      heard.add(broadcast.alertType().orElseThrow() + " " + broadcast.text().orElseThrow());
    }

    @Override
    public void onRefused(Bytes pdu, DecodeException cause) {
      heard.add("refused " + cause.field());
    }
  }

  private final class TestClock extends Clock {
    @Override
    public Instant instant() {
      return now;
    }

    @Override
    public ZoneId getZone() {
      return ZoneOffset.UTC;
    }

    @Override
    public Clock withZone(ZoneId zone) {
      throw new UnsupportedOperationException();
    }
  }
}
