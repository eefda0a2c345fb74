package io.mmskit.transaction;

import static io.mmskit.transaction.FakeModem.TAKES;
import static io.mmskit.transaction.FakeModem.fails;
import static io.mmskit.transaction.MessageState.FAILED;
import static io.mmskit.transaction.MessageState.HELD;
import static io.mmskit.transaction.MessageState.QUEUED;
import static io.mmskit.transaction.MessageState.SENT;
import static io.mmskit.transaction.MessageState.UNCONFIRMED;
import static io.mmskit.transaction.Pdus.ANN;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.mmskit.sms.SmsFormat;
import io.mmskit.sms.SmsSubmitException;
import io.mmskit.sms.gsm.GsmAddress;
import io.mmskit.sms.gsm.SmsStatusReport;
import io.mmskit.sms.gsm.SmsSubmit;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.time.Duration;
import java.time.ZoneOffset;
import org.junit.jupiter.api.Test;

class SmsSendingTest extends EngineRig {
  private static final String TWO_SEGMENTS = "x".repeat(161);

  private final FakeModem modem = new FakeModem();

  @Override
  MmsClientBuilder builder() {
    return super.builder().smsTransport("default", modem);
  }

  @Test
  void theContentPicksSmsOrMms() throws Exception {
    Draft plain = Draft.to(ANN).text("a");

    assertThat(client.queue(plain).kind()).isEqualTo(StoredMessage.Kind.SMS);
    assertThat(client.queue(plain.subject("s")).kind()).isEqualTo(StoredMessage.Kind.MMS);
    assertThat(client.queue(plain.asMms()).kind()).isEqualTo(StoredMessage.Kind.MMS);
    assertThatThrownBy(() -> client.queue(plain.subject("s").asSms()))
        .hasMessage("this cannot be an SMS: it has a subject");
  }

  @Test
  void aRetryGoesOnWhereItStoppedWithTheSameReferenceAndRejectDuplicates() throws Exception {
    modem.next(TAKES, fails(SmsSubmitException.Kind.TEMPORARY));
    long id = queue(TWO_SEGMENTS);
    work();

    restart(builder -> {});
    workLater();

    assertThat(state(id)).isEqualTo(SENT);
    assertThat(modem.submitted).extracting(SmsSubmit::reference).containsExactly(0, 1, 1);
    assertThat(modem.submitted)
        .extracting(SmsSubmit::rejectDuplicates)
        .containsExactly(false, false, true);
  }

  @Test
  void anUnknownOutcomeWaitsForTheUserAndADuplicateCountsAsSent() throws Exception {
    modem.next(fails(SmsSubmitException.Kind.UNKNOWN), fails(SmsSubmitException.Kind.DUPLICATE));
    long id = queue("a");
    work();
    workLater();
    assertThat(state(id)).isEqualTo(UNCONFIRMED);

    client.retry(id);
    work();

    assertThat(state(id)).isEqualTo(SENT);
  }

  @Test
  void timeOutOfServiceUsesUpNoTries() throws Exception {
    modem.usually = fails(SmsSubmitException.Kind.NO_SERVICE);
    long id = queue("a");
    for (int i = 0; i < 9; i++) {
      workLater();
    }
    modem.receiver.onService(false, "no network");
    workLater();
    assertThat(modem.submitted).hasSize(9);

    modem.usually = TAKES;
    modem.receiver.onService(true, "");
    work();

    assertThat(state(id)).isEqualTo(SENT);
  }

  @Test
  void aRefusalIsFinalAndSoAreFiveVagueErrors() throws Exception {
    modem.next(fails(SmsSubmitException.Kind.REFUSED));
    modem.usually = fails(SmsSubmitException.Kind.TEMPORARY);
    queue("a");
    queue("b");

    for (int i = 0; i < 9; i++) {
      workLater();
    }

    assertThat(all()).extracting(StoredMessage::state).containsExactly(FAILED, FAILED);
    assertThat(modem.submitted).hasSize(6);
  }

  @Test
  void itIsDeliveredWhenEverySegmentIsEvenIfAReportComesEarly() throws Exception {
    modem.next(
        pdu -> {
          statusReport(100, 0);
          return 100;
        });
    long id = client.queue(Draft.to(ANN).text(TWO_SEGMENTS).deliveryReport(true)).id();
    work();
    assertThat(modem.submitted).allMatch(SmsSubmit::statusReportRequest);
    assertThat(message(id).reports()).isEmpty();

    statusReport(101, 0);

    assertThat(message(id).reports())
        .containsExactly(new Report(ANN, Report.Status.DELIVERED, ManualClock.START));
  }

  @Test
  void oneFailedSegmentFailsTheDelivery() throws Exception {
    long id = queue(TWO_SEGMENTS);
    work();

    statusReport(100, 0x41);
    statusReport(101, 0);

    assertThat(message(id).reports())
        .extracting(Report::status)
        .containsExactly(Report.Status.FAILED);
  }

  @Test
  void theRateLimitAsksBeforeGoingOn() throws Exception {
    set("smsPerMinute", "3");
    queue(TWO_SEGMENTS);
    clock.advance(Duration.ofSeconds(59));
    queue("a");
    long held = queue("b");
    clock.advance(Duration.ofSeconds(1));
    assertThat(state(queue("c"))).isEqualTo(QUEUED);
    work();
    assertThat(state(held)).isEqualTo(HELD);

    client.approve(held);
    work();

    assertThat(state(held)).isEqualTo(SENT);
  }

  @Test
  void soDoesAShortCode() throws Exception {
    StoredMessage message = client.queue(Draft.to("55512").text("JOIN"));
    work();

    assertThat(message.state()).isEqualTo(HELD);
    assertThat(modem.submitted).isEmpty();
    assertThatThrownBy(() -> client.whenSent(message.id()).get())
        .hasMessageContaining("short code");
  }

  private void statusReport(int reference, int status) {
    SmsStatusReport report =
        SmsStatusReport.builder(
                reference, GsmAddress.of("2025550101"), clock.instant().atOffset(ZoneOffset.UTC))
            .status(status)
            .build();
    try {
      modem.receiver.onStatusReport(SmsFormat.GSM, report.bytes());
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
