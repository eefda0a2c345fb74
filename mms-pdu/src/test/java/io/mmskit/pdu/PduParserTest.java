package io.mmskit.pdu;

import static io.mmskit.pdu.Wire.RETRIEVE;
import static io.mmskit.pdu.Wire.parse;
import static io.mmskit.pdu.Wire.part;
import static io.mmskit.pdu.Wire.warnings;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.mmskit.core.Bytes;
import io.mmskit.core.DecodeException;
import io.mmskit.core.DecodeOptions;
import io.mmskit.core.FieldTrace;
import io.mmskit.core.Limits;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Headers as real senders get them wrong, and input that is no PDU. */
class PduParserTest {
  private static final String NOTIFICATION = "8c82 98{T}00 8d92 8a80 8e0101 8803810101 ";
  private static final String LOCATION = " 83 {http://mmsc.example/1}";

  @ParameterizedTest(name = "{0}")
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          From without a length       | 89 {555}00             | From    | 555
          From without a token        | 89 04 {555}00          | From    | 555
          From counted too short      | 89 02 80 {555}00       | From    | 555
          From counted too long       | 89 06 80 {555}00       | From    | 555
          From without a terminator   | 89 04 80 {555}         | From    | 555
          From miscounting a charset  | 89 05 80 05 83 {555}00 | From    | 555
          From with an unquoted length | 89 20 80 {someone.with.names@example.com}00 | From | someone.with.names@example.com
          Subject in Latin-1          | 96 {caf} e9 00         | Subject | café
          Subject from an e-mail      | 96 {=?UTF-8?B?Q2Fmww==?= =?utf-8?Q?=A9_ouvert?=!}00 | Subject | Café ouvert!
          Subject with an unquoted length | 96 20 ea {a subject that is rather long.}00 | Subject | a subject that is rather long.
          a time with a wrong length  | 87 02 81 020100        | X-Mms-Delivery-Time | after 256 s
          zeros between headers       | 0000 96 {hi}00         | Subject | hi
          an unknown field            | c5 1f02 8384 96 {hi}00 | Subject | hi
          an unknown value            | 8f 87 96 {hi}00        | Subject | hi
          an impossible date          | 85 07 01020304050607   | Date    | 0x0701020304050607
          """)
  void mendsWithAWarningAndKeepsItsPlace(String fault, String spelling, String name, String text)
      throws DecodeException {
    NotificationInd pdu = (NotificationInd) parse(NOTIFICATION + spelling + LOCATION + "00");

    assertThat(pdu.headers().text(name)).contains(text);
    assertThat(pdu.contentLocation()).contains("http://mmsc.example/1");
    assertThat(pdu.warnings()).hasSize(1);
  }

  @ParameterizedTest
  @CsvSource({"''", "00 0d0a", "00 000000", "00 ffff"})
  void toleratesAnOddEnd(String end) throws DecodeException {
    NotificationInd pdu = (NotificationInd) parse(NOTIFICATION + LOCATION + end);

    assertThat(pdu.contentLocation()).contains("http://mmsc.example/1");
    assertThat(pdu.warnings()).hasSize(1);
  }

  @ParameterizedTest
  @CsvSource({"8900", "890180", "89028000", "890181", "84be"})
  void readsOnAfterAnEmptySenderOrAStrayContentType(String header) throws DecodeException {
    NotificationInd pdu = (NotificationInd) parse(NOTIFICATION + header + LOCATION + "00");

    assertThat(pdu.from()).isEmpty();
    assertThat(pdu.contentLocation()).isPresent();
  }

  @Test
  void keepsOrderAndSaysWhatIsMissing() throws DecodeException {
    GenericPdu pdu = parse("8d{1.1}00 8c81 8b00");

    assertThat(pdu.headers().list())
        .map(Header::name)
        .containsExactly("X-Mms-MMS-Version", "X-Mms-Message-Type", "Message-ID");
    assertThat(pdu.version()).isEqualTo(MmsVersion.V1_1);
    assertThat(((SendConf) pdu).messageId()).isEmpty();
    assertThat(pdu.missingFields()).containsExactly(Field.RESPONSE_STATUS, Field.TRANSACTION_ID);
    assertThat(warnings(pdu))
        .contains("X-Mms-Transaction-Id at offset 9: missing, though mandatory in m-send-conf");
  }

  @ParameterizedTest
  @CsvSource({
    "8cf0 98{T}00 8d92 84a3 0102, 240, 0102",
    "8c82 98{T}00 8da0 8e09, 130, 8e09",
  })
  void anUnknownTypeOrMajorVersionCanBeAnsweredAndWrittenBack(String wire, int code, String unread)
      throws DecodeException {
    UnknownPdu pdu = (UnknownPdu) parse(wire);

    assertThat(pdu.transactionId()).contains("T");
    assertThat(pdu.typeCode()).isEqualTo(code);
    assertThat(pdu.unread().hex()).isEqualTo(unread);
    assertThat(Wire.compose(pdu)).isEqualTo(Wire.bytes(wire));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          ''                   | X-Mms-Message-Type at offset 0: not an MMS PDU: the input is empty
          {<html>Denied}       | X-Mms-Message-Type at offset 0: not an MMS PDU: the input is text, starting "<html>Denied"
          ffd8ffe0 0010        | X-Mms-Message-Type at offset 0: not an MMS PDU: it has no message type, and starts ffd8ffe00010
          8cf0 9180            | X-Mms-Message-Type at offset 0: not an MMS PDU: it has neither a known message type nor a version
          8c82 98{T}           | X-Mms-Transaction-Id at offset 3: cut short: the text has no end
          8c84 8d92 96 09ea{a} | Subject at offset 6: cut short: needs 9 bytes, 2 left
          8c84 8d92 96 {да}    | Subject at offset 5: cut short: the text has no end
          8c84 8d92 0501       | header at offset 4: expected a field code or name, found 0x05
          8c84 8d92 84 1f8fffffff7f | Content-Type at offset 11: cut short: needs 4294967295 bytes, 0 left
          """)
  void refusesNamingFieldAndOffset(String wire, String message) {
    assertThatThrownBy(() -> parse(wire)).isInstanceOf(DecodeException.class).hasMessage(message);
  }

  @Test
  void holdsTheLimitsOnSizeAndHeaders() throws DecodeException {
    DecodeOptions small = DecodeOptions.DEFAULT.withLimits(Limits.builder().maxPduSize(3).build());

    assertThatThrownBy(() -> PduParser.parse(Wire.bytes("8c85 8d92"), small))
        .hasMessage("MMS PDU at offset 0: 4 bytes exceed the limit of 3 (maxPduSize)");
    assertThat(parse("8c85" + "9180".repeat(4095)).headers().list()).hasSize(4096);
    assertThatThrownBy(() -> parse("8c85" + "9180".repeat(4096)))
        .hasMessage(
            "headers at offset 8192: header fields exceed the limit of 4096 (maxHeaderFields)");
  }

  @Test
  void tracesEachFieldUpToTheFault() {
    List<String> lines = new ArrayList<>();
    FieldTrace trace =
        new FieldTrace() {
          @Override
          public void section(String title) {
            lines.add(title);
          }

          @Override
          public void field(int offset, Bytes octets, String name, String meaning) {
            lines.add(offset + " " + octets + " " + name + ": " + meaning);
          }
        };
    Bytes wire = Wire.bytes(RETRIEVE + "84a3 02" + part("83 8e{a}00", "{hi}"));

    assertThat(PduParser.salvage(wire, DecodeOptions.DEFAULT.withTrace(trace)).error()).isPresent();
    assertThat(lines)
        .containsExactly(
            "MMS PDU",
            "0 8c84 X-Mms-Message-Type: m-retrieve-conf",
            "2 8d92 X-Mms-MMS-Version: 1.2",
            "4 850101 Date: 1970-01-01T00:00:01Z",
            "7 84a3 Content-Type: application/vnd.wap.multipart.mixed",
            "9 02 Part count: 2",
            "part 1",
            "10 04 Headers length: 4",
            "11 02 Data length: 2",
            "12 83 Content-Type: text/plain",
            "13 8e6100 Content-Location: a",
            "16 6869 Data: 2 bytes",
            "part 2");
  }
}
