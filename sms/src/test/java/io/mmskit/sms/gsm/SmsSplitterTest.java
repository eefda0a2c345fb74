package io.mmskit.sms.gsm;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import io.mmskit.core.Bytes;
import io.mmskit.sms.gsm.UserDataHeader.Element;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SmsSplitterTest {
  private static List<Integer> sizes(SmsSplitter splitter) {
    return splitter.split().stream().map(segment -> segment.payload().size()).toList();
  }

  private static String decode(int id, int language, String septets) {
    UserDataHeader header =
        UserDataHeader.EMPTY.with(new Element(id, Bytes.wrap(new byte[] {(byte) language})));
    return UserData.of(header, Encoding.GSM7, Bytes.fromHex(septets)).text().orElseThrow();
  }

  @Test
  void fillsSegmentsToTheBrim() {
    assertThat(sizes(SmsSplitter.text(""))).containsExactly(0);
    assertThat(sizes(SmsSplitter.text("a".repeat(160)))).containsExactly(160);
    assertThat(sizes(SmsSplitter.text("a".repeat(161)))).containsExactly(153, 8);
    assertThat(sizes(SmsSplitter.text("a".repeat(161)).reference(256))).containsExactly(152, 9);
    assertThat(sizes(SmsSplitter.text("я".repeat(70)))).containsExactly(140);
    assertThat(sizes(SmsSplitter.text("я".repeat(71)))).containsExactly(134, 8);
    assertThat(sizes(SmsSplitter.data(Bytes.wrap(new byte[133])).ports(2948, 9200)))
        .containsExactly(133);
    assertThat(sizes(SmsSplitter.data(Bytes.wrap(new byte[134])).ports(2948, 9200)))
        .containsExactly(128, 6);
  }

  @Test
  void keepsEscapesAndSurrogatePairsWhole() {
    assertThat(sizes(SmsSplitter.text("a".repeat(152) + "€" + "b".repeat(9))))
        .containsExactly(152, 11);
    assertThat(sizes(SmsSplitter.text("я".repeat(66) + "😀" + "я".repeat(9))))
        .containsExactly(132, 22);
  }

  @Test
  void writesHeadersAndFillBits() {
    assertThat(
            SmsSplitter.text("a".repeat(153) + "Hi there").reference(0xAB).split().get(1).encode())
        .isEqualTo(Bytes.fromHex("050003ab0202 9069101d5d969701"));
    assertThat(SmsSplitter.data(Bytes.fromHex("cafe")).ports(2948, 9200).split().get(0).encode())
        .isEqualTo(Bytes.fromHex("0605040b8423f0 cafe"));
  }

  @Test
  void takesNationalTablesOnlyToSaveASegment() {
    assertThat(SmsSplitter.text("ş".repeat(70)).single().encoding()).isEqualTo(Encoding.UCS2);
    assertThat(SmsSplitter.text("ş" + "a".repeat(70)).single().header().encode().hex())
        .isEqualTo("03240101");
    assertThat(SmsSplitter.text("ş".repeat(155)).single().header().encode().hex())
        .isEqualTo("03250101");
    assertThat(SmsSplitter.text("नमस्ते। ".repeat(12)).single().header().encode().hex())
        .isEqualTo("06250106240106");
    assertThat(SmsSplitter.text("ş".repeat(155)).languages(Set.of()).split()).hasSize(3);
  }

  @ParameterizedTest
  @CsvSource({
    "1, 07, 0131, 47, 011E",
    "2, 07, 00EC, 41, 00C1",
    "3, 15, 221E, 7F, 00E2",
    "4, 15, 0995, 19, 09E6",
    "5, 15, 0A95, 1C, 0AE6",
    "6, 15, 0915, 1C, 0966",
    "7, 24, 0CA1, 1C, 0CE6",
    "8, 15, 0D15, 1C, 0D66",
    "9, 15, 0B15, 1C, 0B66",
    "10, 15, 0A15, 1C, 0A66",
    "11, 15, 0B95, 1C, 0BE6",
    "12, 15, 0C15, 1C, 0C66",
    "13, 00, 0627, 1C, 06F0",
    "99, 00, 0040, 65, 20AC"
  })
  void knowsEveryLanguage(
      int language, String locked, String first, String shifted, String second) {
    assertThat(decode(0x25, language, locked).charAt(0))
        .isEqualTo((char) Integer.parseInt(first, 16));
    assertThat(decode(0x24, language, "1b" + shifted).charAt(0))
        .isEqualTo((char) Integer.parseInt(second, 16));
  }

  @Test
  void anEscapeThatLeadsNowhereShowsTheBaseCharacterOrASpace() {
    assertThat(decode(0x24, 0, "1b41 1b1b 42 1b")).isEqualTo("A B ");
  }

  @Test
  void refusesWhatSmsCannotCarry() {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> SmsSplitter.text("a".repeat(153 * 255 + 1)).split())
        .withMessage("the message needs 256 segments, and SMS allows 255");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> SmsSplitter.text("Hi").submitTo("a@example"))
        .withMessage("an SMS goes to a phone number, not to 'a@example'");
  }
}
