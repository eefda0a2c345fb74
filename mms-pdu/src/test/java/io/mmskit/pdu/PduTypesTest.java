package io.mmskit.pdu;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import io.mmskit.core.Bytes;
import io.mmskit.core.ContentType;
import io.mmskit.core.DecodeException;
import io.mmskit.core.DecodeOptions;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.util.EnumSet;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

class PduTypesTest {
  @ParameterizedTest
  @MethodSource("io.mmskit.pdu.Sample#all")
  void matchesTheSpecifiedBytesBothWays(Sample sample) throws DecodeException, IOException {
    GenericPdu parsed = PduParser.parse(sample.bytes(), DecodeOptions.DEFAULT);
    ByteArrayOutputStream stream = new ByteArrayOutputStream();
    PduComposer.compose(sample.pdu(), stream);

    assertThat(Wire.compose(sample.pdu()).hex()).isEqualTo(sample.bytes().hex());
    assertThat(Bytes.wrap(stream.toByteArray())).isEqualTo(sample.bytes());
    assertThat(parsed).isEqualTo(sample.pdu()).hasSameClassAs(sample.pdu());
    assertThat(parsed.warnings()).isEmpty();
  }

  @Test
  void everyTypeHasASample() {
    assertThat(Sample.all())
        .map(sample -> sample.pdu().type())
        .containsExactlyElementsOf(EnumSet.complementOf(EnumSet.of(MessageType.UNKNOWN)));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          87 06 80 0469f43a58   | X-Mms-Delivery-Time: 2026-05-01T05:30:00Z
          88 03 81 013c         | X-Mms-Expiry: after 60 s
          8a 83                 | X-Mms-Message-Class: auto
          8a {bulk}00           | X-Mms-Message-Class: bulk
          90 81                 | X-Mms-Read-Report: no
          92 e7                 | X-Mms-Response-Status: permanent-reply-charging-request-not-accepted
          94 80                 | X-Mms-Sender-Visibility: hide
          99 e2                 | X-Mms-Retrieve-Status: permanent-message-not-found
          9a {gone}00           | X-Mms-Retrieve-Text: gone
          9c 83                 | X-Mms-Reply-Charging: accepted-text-only
          9d 03 81 0101         | X-Mms-Reply-Charging-Deadline: after 1 s
          9e {R}00              | X-Mms-Reply-Charging-ID: R
          9f 0105               | X-Mms-Reply-Charging-Size: 5
          a0 03 82 {a}00        | X-Mms-Previously-Sent-By: 2, a
          a1 03 82 013c         | X-Mms-Previously-Sent-Date: 2, 1970-01-01T00:01:00Z
          a2 80                 | X-Mms-Store: yes
          a4 03 81 {k}00        | X-Mms-MM-Flags: remove k
          a6 {full}00           | X-Mms-Store-Status-Text: full
          a7 80                 | X-Mms-Stored: yes
          a8 96                 | X-Mms-Attributes: Subject
          aa 02 80 83           | X-Mms-Mbox-Totals: 3 messages
          ab 80                 | X-Mms-Quotas: yes
          ac 04 81 020400       | X-Mms-Mbox-Quotas: 1024 bytes
          ae 81                 | Content: 0x81
          b0 81                 | Additional-headers: 0x81
          b1 81                 | X-Mms-Distribution-Indicator: no
          b2 07 {e}00 82{a/b}00 | X-Mms-Element-Descriptor: e; type="a/b"
          b4 80                 | X-Mms-Recommended-Retrieval-Mode: manual
          b5 {big}00            | X-Mms-Recommended-Retrieval-Mode-Text: big
          b6 {ok}00             | X-Mms-Status-Text: ok
          b7 {app}00            | X-Mms-Applic-ID: app
          b8 {app}00            | X-Mms-Reply-Applic-ID: app
          b9 {aux}00            | X-Mms-Aux-Applic-Info: aux
          ba 85                 | X-Mms-Content-Class: megapixel
          bb 80                 | X-Mms-DRM-Content: yes
          bc 81                 | X-Mms-Adaptation-Allowed: no
          bd {M0}00             | X-Mms-Replace-ID: M0
          {X-Carrier}00 {1}00   | X-Carrier: 1
          d5 03 010203          | 0x55: 0x03010203
          8f 89                 | X-Mms-Priority: 0x89
          92 d0                 | X-Mms-Response-Status: transient-0xD0
          8b 7f e4 00           | Message-ID: ä
          """)
  void headerBothWays(String spelling, String printed) throws DecodeException {
    String wire = "8c85 98{T}00 8d93" + spelling + "9180";
    GenericPdu pdu = Wire.parse(wire);

    assertThat(pdu.headers().list().get(3)).hasToString(printed);
    assertThat(Wire.compose(pdu)).isEqualTo(Wire.bytes(wire));
  }

  @ParameterizedTest
  @CsvSource({
    "80, ok",
    "81, permanent",
    "86, transient",
    "88, permanent",
    "90, permanent",
    "c0, transient",
    "df, transient",
    "e0, permanent",
    "ff, permanent"
  })
  void aResponseStatusKnowsWhetherToTryAgain(String hex, String kind) {
    ResponseStatus status = ResponseStatus.of(Integer.parseInt(hex, 16));

    assertThat(List.of(status.isOk(), status.isTransient(), status.isPermanent()))
        .containsExactly(kind.equals("ok"), kind.equals("transient"), kind.equals("permanent"));
  }

  @Test
  void aRelativeTimeCountsFromReceiptAndCannotOverflow() {
    Instant received = Instant.parse("2026-05-01T00:00:00Z");

    assertThat(MmsTime.after(Duration.ofDays(1)).resolve(received))
        .isEqualTo("2026-05-02T00:00:00Z");
    assertThat(MmsTime.after(Duration.ofSeconds(Long.MAX_VALUE)).resolve(received))
        .isEqualTo("9999-12-31T23:59:59Z");
    assertThat(MmsTime.at(Instant.EPOCH).resolve(received)).isEqualTo(Instant.EPOCH);
  }

  @Test
  void aCopyChangesTypeAndKeepsTheRest() {
    GenericPdu sent = Sample.all().get(0).pdu();
    RetrieveConf copy = RetrieveConf.builder().copyOf(sent).from("a@example.com").build();

    assertThat(copy.type()).isEqualTo(MessageType.RETRIEVE_CONF);
    assertThat(copy.from()).contains("a@example.com");
    assertThat(copy.subject()).contains("Café");
    assertThat(copy.parts()).isEqualTo(sent.parts());
    assertThat(copy.missingFields()).containsExactly(Field.DATE);
  }

  @Test
  void theComposerNamesWhatItRefuses() {
    assertRefused(SendReq.builder(), "m-send-req lacks [Content-Type, To, X-Mms-Transaction-Id]");
    assertRefused(send().subject("a\0b"), "Subject: text holds a NUL character");
    assertRefused(
        send().subject("\uD83D"), "Subject: text holds half of a surrogate pair at index 0");
    assertRefused(
        send().date(Instant.EPOCH.minusSeconds(1)),
        "Date: 1969-12-31T23:59:59Z is not within the years 1970 to 9999");
    assertRefused(
        send().add(Header.opaque(0x55, Bytes.fromHex("0501"))),
        "0x55: not a whole WSP value: 0501");
    assertRefused(
        send().body(ContentType.TEXT_UTF_8, List.of()), "a body of text/plain is one part, not 0");
    assertRefused(
        AcknowledgeInd.builder().transactionId("T").body(ContentType.TEXT_UTF_8, Bytes.EMPTY),
        "m-acknowledge-ind has no body");
  }

  private static SendReq.Builder send() {
    return SendReq.builder().transactionId("T").to("a@example.com").parts(List.of());
  }

  private static void assertRefused(PduBuilder<?, ?> builder, String message) {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> PduComposer.compose(builder.build()))
        .withMessage(message);
  }
}
