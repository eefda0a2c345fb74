package io.mmskit.core;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.nio.charset.Charset;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.CharRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DecodedTextTest {
  @ParameterizedTest
  @CsvSource({
    "'', 6869, hi",
    "utf-8, c3a4, ä",
    "utf-8, efbbbf6869, hi",
    "iso-8859-1, 636166e9, café",
    "koi8-r, c4c1, да",
    "gb2312, c4e3bac3, 你好",
    "gb2312, c1aacda8, 联通",
    "big5, a741a66e, 你好",
    "shift_jis, 82a082a2, あい",
    "utf-16, 4f60597d, 你好",
    "utf-16, 4e004e0b, 一下",
    "utf-16, fffe68006900, hi",
    "iso-10646-ucs-2, 00680069, hi",
    "iso-10646-ucs-2, 680069002100, hi!",
    "utf-32, fffe000068000000, h",
  })
  void followsALabelThatFits(String label, String hex, String text) {
    DecodedText decoded = DecodedText.read(Bytes.fromHex(hex), label);

    assertThat(decoded.text()).isEqualTo(text);
    assertThat(decoded.repair()).isEmpty();
  }

  @ParameterizedTest
  @CsvSource({
    "'', UTF-8, Grüße",
    "*, UTF-8, 你好",
    "no-such-charset, UTF-8, Grüße",
    "us-ascii, UTF-8, Grüße",
    "iso-8859-1, UTF-8, Grüße 😀",
    "gb2312, UTF-8, 你好",
    "utf-16, UTF-8, See you at the lake!",
    "utf-16, UTF-8, Hello",
    "utf-8, UTF-16, Grüße",
    "utf-8, UTF-16LE, Grüße",
    "'', UTF-16BE, Привет",
    "utf-16be, UTF-16LE, Привет",
    "utf-8, CESU-8, ok 😀",
    "utf-8, ISO-8859-1, café",
    "'', ISO-8859-1, Hääyöaie",
    "iso-8859-1, windows-1252, 5 €",
    "gb2312, GBK, 朱镕基",
    "shift_jis, windows-31j, ①番",
    "'', GB2312, 明天下午三点开会",
    "*, Shift_JIS, こんにちは世界",
    "'', EUC-JP, こんにちは世界",
    "'', ISO-2022-JP, こんにちは",
    "'', EUC-KR, 안녕하세요 반갑습니다",
    "'', windows-1251, 'Привет, как твои дела?'",
    "'', KOI8-R, 'Привет, как твои дела?'",
  })
  void readsWhatTheSenderMeantAndSaysSo(String label, String actual, String text) {
    DecodedText decoded =
        DecodedText.read(Bytes.wrap(text.getBytes(Charset.forName(actual))), label);

    assertThat(decoded.text()).isEqualTo(text);
    assertThat(decoded.repair()).isPresent();
  }

  @Test
  void textCutInsideACharacterKeepsTheRest() {
    DecodedText decoded = DecodedText.read(Bytes.fromHex("d0b4d0b0d0"), "utf-8");

    assertThat(decoded.text()).isEqualTo("да\uFFFD");
    assertThat(decoded.repair()).contains("bytes that are not UTF-8 show as U+FFFD");
  }

  @Property(seed = "1", tries = 500)
  void soundUtf8IsNeverSecondGuessed(@ForAll @CharRange(from = ' ', to = '\uD7FF') String text) {
    DecodedText decoded = DecodedText.read(Bytes.wrap(text.getBytes(UTF_8)), "utf-8");

    assertThat(decoded.text()).isEqualTo(text);
    assertThat(decoded.repair()).isEmpty();
  }
}
