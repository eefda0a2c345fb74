package io.mmskit.sms.broadcast;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.mmskit.core.Bytes;
import io.mmskit.core.DecodeException;
import io.mmskit.core.DecodeOptions;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CellBroadcastTest {
  private static final Instant NOW = Instant.parse("2026-03-04T12:00:00Z");

  private final List<String> heard = new ArrayList<>();
  private final BroadcastAssembler assembler =
      new BroadcastAssembler(message -> heard.add(message.text().orElse("") + message.missing()));

  private static BroadcastPage page(String hex) throws DecodeException {
    return BroadcastPage.parse(Bytes.fromHex(hex), DecodeOptions.DEFAULT);
  }

  private static CellBroadcast single(String hex) throws DecodeException {
    return CellBroadcast.join(List.of(page(hex)));
  }

  @ParameterizedTest
  @CsvSource({
    "01, c8329bfd6e341a, en, Hello",
    "0f, c8329bfd0600000000, , Hello",
    "0f, 4100, , A@",
    "23, c8329bfd06, ru, Hello",
    "10, e4720359 06, de, He",
    "11, e432 0041044f 000d000d 00, de, Aя",
    "48, 0041 00000000, , A",
    "90, 00 00 32, , H",
    "f1, c8329bfd06, , Hello"
  })
  void readsEveryCoding(String coding, String content, String language, String text)
      throws Exception {
    CellBroadcast message = single("c010 0032" + coding + "11" + content);
    assertThat(message.messageId()).isEqualTo(50);
    assertThat(message.serialNumber()).isEqualTo(0xC010);
    assertThat(message.language().orElse(null)).isEqualTo(language);
    assertThat(message.text()).contains(text);
  }

  @Test
  void readsTheUmtsFormByItsLengthOctets() throws Exception {
    String pages = "0041" + "0d".repeat(80) + "02" + "00420043" + "0d".repeat(78) + "04";
    CellBroadcast message =
        CellBroadcast.parseUmts(Bytes.fromHex("01 1113 4000 48 02" + pages).toByteArray());
    assertThat(message.text()).contains("ABC");
    assertThat(message.alertType()).contains(AlertType.EXTREME);
    assertThat(message.pages().get(1).pdu().hex()).isEqualTo("40001113482200420043");
    assertThatThrownBy(
            () ->
                CellBroadcast.parseUmts(Bytes.fromHex("01 1113 4000 48 03" + pages).toByteArray()))
        .hasMessage("Page 3 at offset 173: cut short: needs 82 bytes, 0 left");
  }

  @Test
  void aShortEtwsPageInTheUmtsFormIsNoPrimaryNotificationWhenReadAgain() throws Exception {
    Bytes umts = Bytes.fromHex("01 1100 4000 48 01 0041" + "0d".repeat(80) + "02");
    CellBroadcast message = CellBroadcast.parseUmts(umts, DecodeOptions.DEFAULT);
    assertThat(single(message.pages().get(0).pdu().hex()).text()).contains("A");
  }

  @Test
  void readsAnEtwsPrimaryNotification() throws Exception {
    CellBroadcast message = single("3000 1101 0380" + "00".repeat(50));
    assertThat(message.alertType()).contains(AlertType.TSUNAMI);
    assertThat(message.isPrimaryNotification()).isTrue();
    assertThat(message.isEmergencyUserAlert()).isTrue();
    assertThat(message.isPopup()).isTrue();
    assertThat(message.text()).isEmpty();
  }

  @ParameterizedTest
  @CsvSource({
    "50,",
    "4351,",
    "4352, EARTHQUAKE",
    "4355, ETWS_TEST",
    "4357, ETWS_OTHER",
    "4365,",
    "4370, PRESIDENTIAL",
    "4372, EXTREME",
    "4373, SEVERE",
    "4378, SEVERE",
    "4379, AMBER",
    "4380, TEST",
    "4381, EXERCISE",
    "4382, OPERATOR",
    "4383, PRESIDENTIAL",
    "4392, AMBER",
    "4395, OPERATOR",
    "4397, PUBLIC_SAFETY",
    "4399, LOCAL_TEST",
    "4400,"
  })
  void classifies(int messageId, AlertType type) {
    assertThat(AlertType.of(messageId).orElse(null)).isEqualTo(type);
  }

  @Test
  void thePresidentialChannelsStayOn() {
    BroadcastChannels none = BroadcastChannels.ALL.with(0, 0xFFFF, false);
    assertThat(List.of(4370, 4383)).allMatch(none::isEnabled);
    assertThat(List.of(50, 4371, 4379)).noneMatch(none::isEnabled);
    assertThat(List.of(4379, 4392)).allMatch(none.with(AlertType.AMBER, true)::isEnabled);
    assertThatIllegalArgumentException().isThrownBy(() -> none.with(AlertType.PRESIDENTIAL, false));
  }

  @Test
  void dropsRepeatsButNotUpdates() throws Exception {
    for (String serial : List.of("4000", "4000", "4001")) {
      assembler.add(page(serial + "1112 48 22 0042"), NOW);
      assembler.add(page(serial + "1112 48 12 0041"), NOW);
    }
    assertThat(heard).containsExactly("AB[]", "AB[]");
  }

  @Test
  void showsHalfAWarningOnceAndThenTheWhole() throws Exception {
    BroadcastPage first = page("4000 1112 48 12 0041");
    for (int minutes = 0; minutes <= 15; minutes += 5) {
      assembler.add(first, NOW.plusSeconds(minutes * 60L));
    }
    assembler.add(page("4000 1112 48 22 0042"), NOW.plusSeconds(16 * 60));
    assertThat(heard).containsExactly("A[2]", "AB[]");
  }
}
