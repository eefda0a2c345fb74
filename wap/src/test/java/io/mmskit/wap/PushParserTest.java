package io.mmskit.wap;

import static io.mmskit.wap.Samples.parse;
import static io.mmskit.wap.Samples.text;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.mmskit.core.Bytes;
import io.mmskit.core.DecodeException;
import io.mmskit.core.DecodeOptions;
import io.mmskit.core.FieldTrace;
import io.mmskit.core.Limits;
import io.mmskit.core.Warning;
import io.mmskit.pdu.NotificationInd;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.FieldSource;
import org.junit.jupiter.params.provider.ValueSource;

class PushParserTest {
  @Test
  void readsANotification() throws DecodeException {
    MmsPush push = (MmsPush) parse(Samples.MMS);

    assertThat(push.transactionId()).isEqualTo(1);
    assertThat(push.applicationId()).hasValue("x-wap-application:mms.ua");
    assertThat(((NotificationInd) push.pdu()).contentLocation()).hasValue("http://m/1");
    assertThat(push.warnings()).isEmpty();
  }

  @Test
  void readsAServiceIndication() throws DecodeException {
    ServiceIndication push = (ServiceIndication) parse(Samples.SI);

    assertThat(push.href()).hasValue("http://a.com/");
    assertThat(push.id()).hasValue("http://a.com/");
    assertThat(push.text()).isEqualTo("Hi");
    assertThat(push.created()).hasValue(Instant.parse("1999-06-25T00:00:00Z"));
    assertThat(push.expires()).isEmpty();
    assertThat(push.action()).isEqualTo(ServiceIndication.Action.SIGNAL_MEDIUM);
  }

  @Test
  void readsAServiceLoading() throws DecodeException {
    ServiceLoading push = (ServiceLoading) parse(Samples.SL);

    assertThat(push.href()).isEqualTo("https://www.a.org/");
    assertThat(push.action()).isEqualTo(ServiceLoading.Action.EXECUTE_HIGH);
  }

  @Test
  void readsACacheOperation() throws DecodeException {
    CacheOperation push = (CacheOperation) parse(Samples.CO);

    assertThat(push.objects()).containsExactly("http://a");
    assertThat(push.services()).containsExactly("https://b");
  }

  @Test
  void keepsTheHeadersAndBodyOfAnyOtherPush() throws DecodeException {
    WapPush push = parse(Samples.OTHER);

    assertThat(push).isInstanceOf(OtherPush.class);
    assertThat(push.contentType().mediaType()).isEqualTo("application/vnd.syncml.notification");
    assertThat(push.applicationId()).hasValue("x-wap-application:syncml.dm");
    assertThat(push.body().hex()).isEqualTo("deadbeef");
  }

  @ParameterizedTest
  @ValueSource(ints = {0x01, 0x20, 0x21, 0x23, 0x24, 0x30, 0x50})
  void findsTheBodyBehindAMiscountedHeadersLength(int stated) throws DecodeException {
    String headers = text("application/vnd.wap.mms-message") + "AF84";

    WapPush push = parse(String.format("2E06%02X", stated) + headers + Samples.NOTIFICATION);

    assertThat(((MmsPush) push).pdu().transactionId()).hasValue("T1");
    assertThat(push.applicationId()).hasValue("x-wap-application:mms.ua");
    assertThat(push.warnings())
        .containsExactly(new Warning("headers length", 2, "says " + stated + ", but they take 34"));
  }

  @Test
  void doesNotTakeFieldsOutOfOrderForAMiscount() throws DecodeException {
    String swapped = Samples.NOTIFICATION.replace("8C82 98543100", "98543100 8C82");

    assertThat(((MmsPush) parse("010601BE" + swapped)).pdu().transactionId()).hasValue("T1");
  }

  @Test
  void findsAWbxmlBodyLikewise() throws DecodeException {
    assertThat(((ServiceIndication) parse("00 06 03 AE" + Samples.SI_BODY)).text()).isEqualTo("Hi");
  }

  @Test
  void passesOverRepeatedPorts() throws DecodeException {
    WapPush push = parse("0B84 23F0" + Samples.OTHER);

    assertThat(push).isEqualTo(parse(Samples.OTHER));
    assertThat(push.warnings()).hasSize(1);
  }

  @ParameterizedTest
  @CsvSource({
    "'', transaction id, 0",
    "01 40 00, PDU type, 1",
    "01 06 09 C4 AF87, headers, 3",
    "01 06 01 BE 8C82 985431, MMS > X-Mms-Transaction-Id, 7",
    "01 06 01 AE 02056A00 05, si, 8",
    "01 06 01 AE 02056A00 06, root element, 8",
    "01 06 01 B0 02066A00 05, sl, 8",
    "01 06 01 B2 02076A00 45 06 01, invalidate-object, 9",
  })
  void namesTheFieldAndOffsetOfAFault(String hex, String field, int offset) {
    assertThatThrownBy(() -> parse(hex))
        .isInstanceOf(DecodeException.class)
        .hasMessageStartingWith(field + " at offset " + offset + ":");
  }

  @Test
  void givesTheBodyThatWillNotDecode() throws DecodeException {
    Bytes push = Bytes.fromHex("01 06 01 BE 0102");

    assertThat(PushParser.parseHeaders(push, DecodeOptions.DEFAULT).body().hex()).isEqualTo("0102");
  }

  @Test
  void refusesAPushPastTheLimit() {
    DecodeOptions small = DecodeOptions.DEFAULT.withLimits(Limits.builder().maxPduSize(9).build());

    assertThatThrownBy(() -> PushParser.parse(Bytes.fromHex(Samples.OTHER), small))
        .hasMessageContaining("maxPduSize");
  }

  @ParameterizedTest
  @FieldSource("io.mmskit.wap.Samples#ALL")
  void theTraceShowsEachOctetOnceAndInPlace(String hex) throws DecodeException {
    Bytes push = Bytes.fromHex(hex);
    List<String> shown = new ArrayList<>();
    FieldTrace trace =
        new FieldTrace() {
          @Override
          public void section(String title) {}

          @Override
          public void field(int offset, Bytes octets, String name, String meaning) {
            assertThat(octets).isEqualTo(push.slice(offset, offset + octets.size()));
            shown.add(octets.hex());
          }
        };

    PushParser.parse(push, DecodeOptions.DEFAULT.withTrace(trace));

    assertThat(String.join("", shown)).isEqualTo(push.hex());
  }
}
