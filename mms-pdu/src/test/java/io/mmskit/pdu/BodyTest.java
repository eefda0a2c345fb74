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
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class BodyTest {
  private static final String MIXED = RETRIEVE + "84a3 ";
  private static final String A = part("83", "{a}");
  private static final String B = part("83", "{b}");
  private static final String C = part("83", "{c}");
  private static final String ENCODING = "83 {Content-Transfer-Encoding}00 ";

  @Test
  void aSingleBodyIsOnePart() throws DecodeException {
    assertThat(texts(parse(RETRIEVE + "84 038381ea {Café}").parts())).containsExactly("Café");
  }

  @Test
  void partsAreViewsOnTheInput() throws DecodeException {
    byte[] input = Wire.bytes(MIXED + "01" + part("9e", "01")).toByteArray();
    Part part = PduParser.parse(input).parts().get(0);
    input[input.length - 1] = 2;

    assertThat(part.data().hex()).isEqualTo("02");
  }

  @Test
  void keepsEveryAlternativeOfANestedMultipart() throws DecodeException {
    String wire = MIXED + "02" + part("a6", "02" + A + part("82", "{b}")) + C;
    GenericPdu pdu = parse(wire);

    assertThat(texts(pdu.parts().get(0).parts())).containsExactly("a", "b");
    assertThat(pdu.parts().get(1).text()).contains("c");
    assertThat(Wire.compose(pdu)).isEqualTo(Wire.bytes(wire));
  }

  @ParameterizedTest
  @CsvSource({"00, '', 0", "01, '', 1", "02, 0d0a, 1", "00, 0000, 1", "02, {junk}, 1"})
  void findsAllPartsDespiteTheCountOrATrailer(String count, String trailer, int warnings)
      throws DecodeException {
    GenericPdu pdu = parse(MIXED + count + A + B + trailer);

    assertThat(texts(pdu.parts())).containsExactly("a", "b");
    assertThat(pdu.warnings()).hasSize(warnings);
  }

  @Test
  void aPartSurvivesTheLossOfItsType() throws DecodeException {
    GenericPdu pdu = parse(MIXED + "02" + part("", "{a}") + part("0583", "{b}"));

    assertThat(pdu.parts()).map(part -> part.data().hex()).containsExactly("61", "62");
    assertThat(warnings(pdu))
        .hasSize(2)
        .allMatch(w -> w.endsWith("taken as application/octet-stream"));
  }

  @Test
  void aFailureNeedsNoBodyButAMessageDoes() throws DecodeException {
    assertThat(parse(RETRIEVE + "99e2 84a3").parts()).isEmpty();
    assertThatThrownBy(() -> parse(MIXED))
        .hasMessage("part count at offset 9: cut short: needs 1 byte, 0 left");
  }

  @Test
  void warnsOfAWrongCharsetNamingThePart() throws DecodeException {
    GenericPdu pdu = parse(MIXED + "01" + part("03838183", "{Café}"));

    assertThat(texts(pdu.parts())).containsExactly("Café");
    assertThat(warnings(pdu))
        .containsExactly(
            "part 1 > data at offset 16: labelled US-ASCII, which the bytes contradict; read as UTF-8");
  }

  @ParameterizedTest
  @CsvSource({
    "base64, {aGkg}0d0a{eW91}, hi you, 0",
    "BASE64, {aGk}, hi, 0",
    "base64, {aA==aQ==}, hi, 0",
    "base64, {aGkhT}, hi!, 1",
    "base64, {hi!}, hi!, 1",
    "quoted-printable, {a=3Db=}0d0a{c = d}, a=bc = d, 0",
    "8bit, {a=3D}, a=3D, 0",
    "x-uuencode, {hi}, hi, 1",
  })
  void undoesTransferEncodings(String encoding, String data, String text, int warnings)
      throws DecodeException {
    String wire = MIXED + "01" + part(ENCODING + "{" + encoding + "}00", data);
    GenericPdu pdu = parse(wire);

    assertThat(texts(pdu.parts())).containsExactly(text);
    assertThat(pdu.warnings()).hasSize(warnings);
    assertThat(Wire.compose(pdu)).isEqualTo(Wire.bytes(wire));
  }

  @ParameterizedTest
  @CsvSource({"base64, {YT3DqSA=}", "quoted-printable, {a=3D=C3=A9=20}"})
  void appliesTransferEncodings(String encoding, String sent) {
    Part part = Part.builder().text("a=é ").header("Content-Transfer-Encoding", encoding).build();

    assertThat(part.sent()).isEqualTo(Wire.bytes(sent));
  }

  @ParameterizedTest
  @CsvSource({
    "9e 8e{l}00, l",
    "04 9e 85{n}00 8e{l}00, n",
    "04 9e 85{n}00 ae 04 81 86{f}00, f",
    "9e {Content-Disposition}00 {inline; filename=\"a b\"}00, a b",
    "9e {content-disposition}00 {inline; filename*=utf-8''%C3%A9}00, é",
    "9e 8e{=?utf-8?B?w6k=?=}00, é",
  })
  void findsTheFileName(String headers, String name) throws DecodeException {
    assertThat(parse(MIXED + "01" + part(headers, "")).parts().get(0).fileName()).contains(name);
  }

  @Test
  void readsAMultipartThatWasLeftAsMimeText() throws DecodeException {
    String type = "0c 8f {boundary}00 {x}00";
    String text =
        """
        {Preamble
        --x

        a
        --x
        Content-Type: text/html;
         charset=utf-8
        Content-Transfer-Encoding: base64

        w6k=
        """
            .replace("\n", "\r\n");
    List<Part> parts = parse(RETRIEVE + "84" + type + text + "--x--\r\n}").parts();

    assertThat(texts(parts)).containsExactly("a", "é");
    assertThat(parts.get(1).contentType()).hasToString("text/html; charset=utf-8");
    assertThat(texts(parse(RETRIEVE + "84" + type + "01" + A).parts())).containsExactly("a");
    assertThatThrownBy(() -> parse(RETRIEVE + "84" + type + text + "}"))
        .hasMessageMatching("part 2 > data at offset \\d+: cut short: no boundary ends it");
  }

  @ParameterizedTest
  @CsvSource({"02", "00"})
  void aCutPartIsAnErrorAndTheWholeOnesAreSalvaged(String count) {
    Salvage salvage = salvage(MIXED + count + A + "01 8fffffff7f 9e 0102");

    assertThat(salvage.error().orElseThrow())
        .hasMessage("part 2 > data at offset 21: cut short: needs 4294967295 bytes, 2 left");
    assertThat(texts(salvage.pdu().orElseThrow().parts())).containsExactly("a");
  }

  @Test
  void salvagesWithinAndAfterADamagedMultipart() {
    Salvage salvage = salvage(MIXED + "02" + part("a6", "02" + A + "0105 83") + C);
    List<Part> parts = salvage.pdu().orElseThrow().parts();

    assertThat(salvage.error().orElseThrow().field()).isEqualTo("part 1 > part 2 > data");
    assertThat(texts(parts.get(0).parts())).containsExactly("a");
    assertThat(parts.get(1).text()).contains("c");
    assertThat(Wire.compose(salvage.pdu().orElseThrow()))
        .isEqualTo(Wire.bytes(MIXED + "02" + part("a6", "01" + A) + C));
  }

  @Test
  void salvagesAPartThatCouldNotBeComposed() {
    String nulInName = part("07 9e 85 04ea610062", "01");
    Salvage salvage = salvage(MIXED + "01" + part("a6", "02" + nulInName));

    assertThat(salvage.pdu().orElseThrow().parts().get(0).parts()).hasSize(1);
  }

  @Test
  void salvagesHeadersButMakesNothingOfOtherInput() {
    assertThat(salvage("8c84 98{T}00 96{cut}").pdu().orElseThrow().transactionId()).contains("T");
    assertThat(salvage("{<html>}").pdu()).isEmpty();
    assertThat(salvage(MIXED + "01" + A).error()).isEmpty();
  }

  @Test
  void holdsTheLimitOnParts() throws DecodeException {
    assertThat(parse(MIXED + "8768" + A.repeat(1000)).parts()).hasSize(1000);
    assertThatThrownBy(() -> parse(MIXED + "8fffffff7f"))
        .hasMessage("part count at offset 9: 4294967295 parts exceed the limit of 1000 (maxParts)");
    assertThatThrownBy(() -> parse(MIXED + "00" + A.repeat(1001)))
        .hasMessageEndingWith("(maxParts)");
  }

  @Test
  void holdsTheLimitOnNesting() throws DecodeException {
    assertThat(parse(MIXED + nested(8)).parts()).hasSize(1);
    assertThatThrownBy(() -> parse(MIXED + nested(9)))
        .hasMessageEndingWith("nested deeper than the limit of 8 (maxNesting)");
  }

  private static String nested(int levels) {
    return "01" + (levels == 1 ? A : part("a3", nested(levels - 1)));
  }

  private static Salvage salvage(String spelling) {
    Bytes wire = Wire.bytes(spelling);
    return PduParser.salvage(wire, DecodeOptions.DEFAULT);
  }

  private static List<String> texts(List<Part> parts) {
    return parts.stream().map(part -> part.text().orElseThrow()).toList();
  }
}
