package io.mmskit.mock;

import static io.mmskit.mock.Wire.DEFERRED;
import static io.mmskit.mock.Wire.REJECTED;
import static io.mmskit.mock.Wire.RETRIEVED;
import static io.mmskit.mock.Wire.text;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.mmskit.core.Bytes;
import io.mmskit.mock.Delivery.State;
import io.mmskit.pdu.DeliveryInd;
import io.mmskit.pdu.ForwardConf;
import io.mmskit.pdu.NotificationInd;
import io.mmskit.pdu.ReadOrigInd;
import io.mmskit.pdu.ReadStatus;
import io.mmskit.pdu.ResponseStatus;
import io.mmskit.pdu.RetrieveConf;
import io.mmskit.pdu.Status;
import java.io.IOException;
import java.net.InetAddress;
import java.net.Socket;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

/** The mock as an MMSC, with a client that does everything right. */
class RelayTest extends MockFixture {
  private static final String BOTH_REPORTS = "8680 9080";

  @Test
  void carriesAMessageFromUploadToAnswer() throws Exception {
    Wire.Response confirmation = submit("T1");

    MockMessage message = mmsc.messages().get(0);
    assertThat(confirmation.head()).contains("Content-Type: application/vnd.wap.mms-message");
    assertThat(confirmation.body())
        .isEqualTo(Bytes.fromHex("8c81 98543100 8d92 9280 8b" + text(message.id())));
    List<byte[]> push = mmsc.takeSms(FRIEND).get(0).pdus();
    // SMS centre, DELIVER with a header, sender, 8-bit data; later, ports 2948 and 9200.
    assertThat(Bytes.wrap(push.get(0)).hex())
        .startsWith("07915155550500f0440b915155550500f10004")
        .contains("05040b8423f0");
    NotificationInd notification = (NotificationInd) pushed(push);
    assertThat(notification.from()).contains(ME + "/TYPE=PLMN");

    RetrieveConf downloaded = (RetrieveConf) wire.get(notification.contentLocation().get()).pdu();
    assertThat(downloaded.messageId()).contains(message.id());
    assertThat(downloaded.parts().get(0).text()).contains("hi");
    wire.post(mmsc.url(), Wire.notifyResp(notification.transactionId().get(), RETRIEVED));

    assertThat(message.submits()).isEqualTo(1);
    assertThat(message.delivery().downloads()).isEqualTo(1);
    assertThat(message.delivery().answers()).containsExactly(Status.RETRIEVED);
    assertThat(message.exchanges())
        .extracting(Exchange::request)
        .containsExactly(
            "POST m-send-req", "m-notification-ind", "GET", "POST m-notifyresp-ind (retrieved)");
    assertThat(mmsc.takeSms(FRIEND)).isEmpty();
    mmsc.assertNoBreaches();
  }

  @Test
  void pushesToEachNumberOnceAndHidesWhatIsPrivate() throws Exception {
    String more =
        "82"
            + text("+1-555-555-0123/TYPE=PLMN")
            + "82"
            + text("ann@example.org")
            + "81"
            + text("+15555550124/TYPE=PLMN")
            + "9480";
    wire.post(mmsc.urlFor("+15555550177"), Wire.sendReq("T1", more));

    MockMessage message = mmsc.messages().get(0);
    assertThat(message.from()).isEqualTo("+15555550177");
    assertThat(mmsc.sms()).extracting(Sms::to).containsExactly(FRIEND, "+15555550124");
    RetrieveConf downloaded = (RetrieveConf) wire.get(message.delivery().location()).pdu();
    assertThat(downloaded.bcc()).isEmpty();
    assertThat(downloaded.from()).isEmpty();
  }

  @Test
  void reportsDeliveryAndReadingToTheSender() throws Exception {
    wire.post(mmsc.url(), Wire.sendReq("T1", BOTH_REPORTS));
    MockMessage message = mmsc.messages().get(0);
    Delivery delivery = message.delivery();

    answer(delivery, DEFERRED);
    assertThat(delivery.state()).isEqualTo(State.DEFERRED);
    assertThat(mmsc.takeSms(ME)).isEmpty();
    String id = wire.get(delivery.location()).pdu().transactionId().get();
    wire.post(mmsc.url(), Wire.acknowledge(id));
    wire.post(mmsc.url(), "8c87 8d92 8b" + text(message.id()) + "97" + text(ME) + "890181 9b81");

    List<Sms> reports = mmsc.takeSms(ME);
    DeliveryInd delivered = (DeliveryInd) pushed(reports.get(0).pdus());
    assertThat(delivered.status()).contains(Status.RETRIEVED);
    assertThat(delivered.messageId()).contains(message.id());
    ReadOrigInd read = (ReadOrigInd) pushed(reports.get(1).pdus());
    assertThat(read.from()).contains(FRIEND + "/TYPE=PLMN");
    assertThat(read.readStatus()).contains(ReadStatus.DELETED_UNREAD);
    mmsc.assertNoBreaches();
  }

  @Test
  void sendsNoReportThatTheRecipientForbids() throws Exception {
    wire.post(mmsc.url(), Wire.sendReq("T1", BOTH_REPORTS));
    Delivery delivery = mmsc.messages().get(0).delivery();

    answer(delivery, REJECTED + "9181");

    assertThat(delivery.state()).isEqualTo(State.REJECTED);
    assertThat(mmsc.takeSms(ME)).isEmpty();
  }

  @Test
  void expiresAMessageWhenItsSenderSaid() throws Exception {
    wire.post(mmsc.url(), Wire.sendReq("T1", BOTH_REPORTS + "8804 81020e10"));
    Delivery delivery = mmsc.messages().get(0).delivery();

    mmsc.skip(Duration.ofMinutes(59));
    assertThat(delivery.state()).isEqualTo(State.NOTIFIED);
    mmsc.skip(Duration.ofMinutes(1));

    assertThat(((DeliveryInd) pushed(mmsc.takeSms(ME).get(0).pdus())).status())
        .contains(Status.EXPIRED);
    assertThat(wire.get(delivery.location()).status()).isEqualTo(404);
  }

  @Test
  void forwardsWithoutADownload() throws Exception {
    Delivery original = inject("normal");
    String request = "8c89 98" + text("F1") + "8d92 890181 97" + text(FRIEND) + "83";

    ForwardConf unknown = (ForwardConf) wire.post(mmsc.url(), request + text("http://x/")).pdu();
    ForwardConf done =
        (ForwardConf) wire.post(mmsc.url(), request + text(original.location())).pdu();

    assertThat(unknown.responseStatus()).contains(ResponseStatus.PERMANENT_MESSAGE_NOT_FOUND);
    assertThat(done.responseStatus()).contains(ResponseStatus.OK);
    assertThat(original.state()).isEqualTo(State.FORWARDED);
    mmsc.assertNoBreaches();
    RetrieveConf copy = (RetrieveConf) wire.get(mmsc.messages().get(1).delivery().location()).pdu();
    assertThat(copy.from()).contains(ME + "/TYPE=PLMN");
    assertThat(copy.subject()).contains("Greeting");
    assertThat(copy.parts().get(0).text()).contains("Hello");
  }

  @Test
  void repeatsAPushUntilItIsAnswered() throws Exception {
    restart(MockMmsc.builder().repeatPushAfter(Duration.ofHours(1)));
    Delivery answered = mmsc.inject(HELLO).delivery();
    mmsc.inject(TestMessage.to(FRIEND).text("Anyone?"));

    mmsc.skip(Duration.ofHours(1));
    answer(answered, DEFERRED);
    for (int hour = 0; hour < 20; hour++) {
      mmsc.skip(Duration.ofHours(1));
    }

    assertThat(mmsc.takeSms(ME)).hasSize(2);
    assertThat(mmsc.takeSms(FRIEND)).hasSize(8);
    assertThat(mmsc.breaches()).as("nobody had taken the pushes").isEmpty();
  }

  @Test
  void tellsListenersOfAnEarlyReportBeforeItConfirms() throws Exception {
    mmsc.play(Scenario.named("report-early"));
    List<Sms.Kind> heard = new ArrayList<>();
    mmsc.onSms(sms -> heard.add(sms.kind()));

    wire.post(mmsc.url(), Wire.sendReq("T1", BOTH_REPORTS));

    assertThat(heard).containsExactly(Sms.Kind.NOTIFICATION, Sms.Kind.REPORT);
  }

  @Test
  void forgetsTheOldestPastItsCapsAndBlamesNoClientForIt() throws Exception {
    restart(MockMmsc.builder().keep(3, 1 << 20));
    Delivery first = mmsc.inject(HELLO).delivery();
    for (int i = 0; i < 1100; i++) {
      mmsc.inject(HELLO);
    }

    assertThat(mmsc.messages()).hasSize(3);
    assertThat(mmsc.exchanges()).hasSize(1000);
    assertThat(mmsc.takeSms(ME)).hasSize(1000);
    assertThat(wire.get(first.location()).status()).isEqualTo(404);
    answer(first, RETRIEVED);
    assertThat(mmsc.breaches()).isEmpty();

    TestMessage large = HELLO.attach("a.jpg", "image/jpeg", Bytes.wrap(new byte[600_000]));
    mmsc.inject(large);
    MockMessage last = mmsc.inject(large);
    assertThat(mmsc.messages()).containsExactly(last);
  }

  @Test
  void outlivesClientsThatHangUpInTheMiddleOfADownload() throws Exception {
    Delivery delivery = inject("download-oversized");
    for (int i = 0; i < 3; i++) {
      try (Socket socket =
          new Socket(InetAddress.getLoopbackAddress(), URI.create(mmsc.url()).getPort())) {
        socket
            .getOutputStream()
            .write(
                ("GET " + delivery.location() + " HTTP/1.1\r\n\r\n")
                    .getBytes(StandardCharsets.US_ASCII));
        assertThat(socket.getInputStream().read()).isEqualTo('H');
      }
    }

    assertThat(submit("T1").status()).isEqualTo(200);
    assertThat(broken()).doesNotContain(Rule.DOWNLOAD_LIMIT);
  }

  @Test
  void waitsForAState() throws Exception {
    Delivery delivery = inject("normal");

    assertThatThrownBy(() -> delivery.await(State.EXPIRED, Duration.ofMillis(1)))
        .hasMessageContaining("is NOTIFIED");
    new Thread(delivery::expire).start();
    delivery.await(State.EXPIRED, Duration.ofSeconds(20));
  }

  @Test
  void namesAPortThatIsTaken() {
    int port = URI.create(mmsc.url()).getPort();

    assertThatThrownBy(() -> MockMmsc.builder().port(port).start())
        .isInstanceOf(IOException.class)
        .hasMessageStartingWith("cannot listen on 127.0.0.1 port " + port);
  }
}
