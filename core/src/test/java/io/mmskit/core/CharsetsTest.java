package io.mmskit.core;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.charset.Charset;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CharsetsTest {
  @ParameterizedTest
  @CsvSource({
    "3, US-ASCII",
    "12, ISO-8859-9",
    "17, Shift_JIS",
    "38, EUC-KR",
    "106, UTF-8",
    "114, GB18030",
    "1000, UTF-16",
    "1014, UTF-16LE",
    "1019, UTF-32LE",
    "2025, GB2312",
    "2026, Big5",
    "2056, IBM871",
    "2084, KOI8-R",
    "2101, Big5-HKSCS",
    "2258, windows-1258",
    "2259, TIS-620",
  })
  void findsACharsetByItsNumber(int mibEnum, String name) {
    assertThat(Charsets.forMibEnum(mibEnum)).contains(Charset.forName(name));
  }

  @Test
  void everyRegisteredCharsetOfTheJdkHasItsNumber() {
    assertThat(Charset.availableCharsets().values())
        .filteredOn(Charset::isRegistered)
        .hasSizeGreaterThan(50)
        .allSatisfy(
            charset ->
                assertThat(Charsets.forMibEnum(Charsets.mibEnum(charset).orElse(0)))
                    .contains(charset));
  }

  @Test
  void knowsAliasesButNoWildcardsOrUnknowns() {
    assertThat(Charsets.forLabel(" Latin1 ")).contains(Charset.forName("ISO-8859-1"));
    assertThat(Charsets.forMibEnum(0)).isEmpty();
    assertThat(Charsets.forMibEnum(437)).isEmpty();
    assertThat(Charsets.forLabel("not a name!")).isEmpty();
  }
}
