package io.mmskit.transaction;

import static io.mmskit.transaction.Pdus.ANN;
import static io.mmskit.transaction.Receipt.Outcome.NOT_STORED;
import static io.mmskit.transaction.Receipt.Outcome.PARTIAL;
import static io.mmskit.transaction.Receipt.Outcome.QUARANTINED;
import static io.mmskit.transaction.Receipt.Outcome.REPEAT;
import static io.mmskit.transaction.Receipt.Outcome.STORED;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.mmskit.core.Bytes;
import io.mmskit.core.Limits;
import io.mmskit.sms.SmsFormat;
import io.mmskit.sms.SmsMessage;
import io.mmskit.sms.cdma.CdmaPdu;
import io.mmskit.sms.gsm.SmsSplitter;
import io.mmskit.transaction.store.StoreException;
import io.mmskit.wap.PushComposer;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.CopyOnWriteArrayList;
import org.junit.jupiter.api.Test;

class SmsReceivingTest extends EngineRig {
  private static final String LONG = "a".repeat(153) + "b".repeat(153) + "c";
  private static final String HI = "02 e834";

  @Test
  void segmentsSurviveARestartInAnyOrder() throws Exception {
    List<byte[]> segments = longText(LONG, 1);

    assertThat(take(segments.get(2))).isEqualTo(PARTIAL);
    assertThat(take(segments.get(0))).isEqualTo(PARTIAL);
    restart(builder -> {});
    assertThat(take(segments.get(0))).isEqualTo(PARTIAL);
    assertThat(take(segments.get(1))).isEqualTo(STORED);
    assertThat(take(segments.get(2))).isEqualTo(REPEAT);
    workAfter(Duration.ofDays(8));

    assertThat(texts()).containsExactly(LONG);
  }

  @Test
  void aPushInSegmentsIsAnsweredAgainWhenAllAreRepeated() throws Exception {
    List<byte[]> segments =
        Pdus.pushSms(Pdus.notification("a").subject("s".repeat(99)).build(), 1, clock.instant());
    assertThat(segments).hasSize(2);

    for (int round = 0; round < 2; round++) {
      take(segments.get(1));
      take(segments.get(0));
      work();
    }

    assertThat(mmsc.log).containsExactly("GET /a", "retrieved N-a", "retrieved N-a");
  }

  @Test
  void aCdmaPushTakesTheSameWay() throws Exception {
    byte[] push =
        PushComposer.of(Pdus.notification("a").subject("s".repeat(150)).build()).toByteArray();

    for (CdmaPdu segment : CdmaPdu.wapDatagram("5550199", 7, 2948, 9200, Bytes.wrap(push))) {
      client.receiveSms("default", SmsFormat.CDMA, segment.bytes().toByteArray());
    }
    work();

    assertThat(mmsc.log).containsExactly("GET /a", "retrieved N-a");
  }

  @Test
  void afterAWeekWhatCameIsKeptAsIncomplete() throws Exception {
    take(longText(LONG, 1).get(1));
    workAfter(Duration.ofDays(6));
    assertThat(all()).isEmpty();

    workAfter(Duration.ofDays(2));

    assertThat(texts()).containsExactly("b".repeat(153));
    assertThat(all().get(0).reason()).contains("incomplete: segments [1, 3] never came");
  }

  @Test
  void aReferenceUsedAgainDoesNotMixMessages() throws Exception {
    take(longText(LONG, 1).get(0));
    clock.advance(Duration.ofDays(1));

    for (int index : new int[] {2, 1, 0}) {
      take(longText(LONG.toUpperCase(Locale.ROOT), 1).get(index));
    }

    assertThat(texts()).containsExactly(LONG.toUpperCase(Locale.ROOT));
  }

  @Test
  void tooManyUnfinishedMessagesAreRefusedByName() throws Exception {
    restart(builder -> builder.limits(Limits.builder().maxUnfinishedMessages(1).build()));
    take(longText(LONG, 1).get(0));

    assertThatThrownBy(() -> take(longText(LONG, 2).get(0)))
        .hasMessageContaining("maxUnfinishedMessages");
    assertThat(take(longText(LONG, 1).get(1))).isEqualTo(PARTIAL);
  }

  @Test
  void classZeroAndVoicemailAreOnlyAnnouncedAndTypeZeroNotEvenThat() throws Exception {
    List<Event> heard = new CopyOnWriteArrayList<>();
    restart(builder -> builder.listener(heard::add));

    assertThat(take(deliver("00", "10", 1, HI))).isEqualTo(NOT_STORED);
    assertThat(take(deliver("00", "c8", 2, "00"))).isEqualTo(NOT_STORED);
    assertThat(take(deliver("40", "00", 3, HI))).isEqualTo(NOT_STORED);
    assertThat(all()).isEmpty();
    client.close();

    assertThat(heard)
        .extracting(event -> ((SmsNotice) event).type())
        .containsExactly(SmsNotice.Type.FLASH, SmsNotice.Type.MESSAGES_WAITING);
  }

  @Test
  void aReplaceTypeReplacesOnlyItsOwn() throws Exception {
    take(deliver("41", "00", 1, "01 31"));
    take(deliver("42", "00", 2, "01 32"));
    take(deliver("41", "00", 3, "01 33"));

    assertThat(texts()).containsExactly("2", "3");
  }

  @Test
  void gatewayMailIsFiledUnderItsAuthor() throws Exception {
    // "a@b.example hi" in UCS-2, with the protocol id of Internet mail.
    take(deliver("32", "08", 1, "1c 006100400062002e006500780061006d0070006c0065002000680069"));

    assertThat(all().get(0).from()).contains("a@b.example");
    assertThat(texts()).containsExactly("hi");
  }

  @Test
  void aPortsListenerHearsOnlyItsOwn() throws Exception {
    List<SmsMessage> heard = new CopyOnWriteArrayList<>();
    restart(builder -> builder.portListener(5000, heard::add));

    for (int port : new int[] {5000, 5001}) {
      SmsSplitter data = SmsSplitter.data(Bytes.fromHex("cafe")).ports(port, 1);
      assertThat(take(Pdus.deliver(data, ANN, clock.instant()).get(0))).isEqualTo(STORED);
    }
    assertThat(client.messages().conversations(9)).isEmpty();
    client.close();

    assertThat(heard)
        .singleElement()
        .satisfies(sms -> assertThat(sms.data()).contains(Bytes.fromHex("cafe")));
  }

  @Test
  void theBlockListAndTheFilterDropButAFailingFilterDoesNot() throws Exception {
    restart(builder -> builder.smsFilter(sms -> sms.text().orElseThrow().charAt(1) != 'a'));

    for (byte[] segment : longText(LONG, 1)) {
      take(segment);
    }
    take(deliver("00", "00", 1, "01 31"));
    set("blockedSenders", "202 555 0101");
    take(deliver("00", "00", 2, HI));

    assertThat(texts()).containsExactly("1");
  }

  @Test
  void bytesThatAreNoSmsAreQuarantined() throws Exception {
    assertThat(take(new byte[] {0, 4, 11})).isEqualTo(QUARANTINED);
    assertThat(all().get(0).reason().orElseThrow()).startsWith("not an SMS: ");
  }

  @Test
  void aWarningIsStoredFromItsFirstPageAndOnlyOnce() throws Exception {
    assertThat(page("1112", "22", "0042")).isEqualTo(STORED);
    assertThat(all().get(0).reason()).contains("incomplete: it lacks pages [1]");

    assertThat(page("1112", "12", "0041")).isEqualTo(STORED);
    assertThat(page("1112", "22", "0042")).isEqualTo(REPEAT);

    assertThat(texts()).containsExactly("AB");
    assertThat(all().get(0).subject()).contains("presidential");
    assertThat(all().get(0).reason()).isEmpty();
  }

  @Test
  void channelsSwitchButThePresidentialOneStays() throws Exception {
    assertThat(page("111c", "11", "0041")).isEqualTo(NOT_STORED);
    set("broadcastChannels", "-all, test");

    assertThat(page("111c", "11", "0041")).isEqualTo(STORED);
    assertThat(page("111b", "11", "0041")).isEqualTo(NOT_STORED);
    assertThat(page("1112", "11", "0041")).isEqualTo(STORED);
    assertThatThrownBy(() -> set("broadcastChannels", "-presidential"))
        .hasMessageContaining("cannot be switched off");
  }

  private Receipt.Outcome take(byte[] pdu) throws StoreException {
    return client.receiveSms(pdu).outcome();
  }

  private Receipt.Outcome page(String channel, String place, String ucs2) throws StoreException {
    byte[] page = Bytes.fromHex("0010" + channel + "48" + place + ucs2).toByteArray();
    return client.receiveBroadcast("default", page).outcome();
  }

  private List<byte[]> longText(String text, int reference) {
    return Pdus.deliver(SmsSplitter.text(text).reference(reference), ANN, clock.instant());
  }

  /** From +12025550101. */
  private static byte[] deliver(String protocolId, String coding, int second, String userData) {
    String time = "6230102100" + second + "000";
    return Bytes.fromHex("00 04 0b912120550501f1" + protocolId + coding + time + userData)
        .toByteArray();
  }
}
