package io.mmskit.core.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.mmskit.core.Bytes;
import io.mmskit.core.DecodeException;
import io.mmskit.core.DecodeOptions;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class WspValuesTest {
  private final DecodeContext context = new DecodeContext(DecodeOptions.DEFAULT);

  @ParameterizedTest
  @CsvSource({"0, 00", "127, 7f", "128, 8100", "16384, 818000", "4294967295, 8fffffff7f"})
  void uintvar(long value, String hex) throws DecodeException {
    assertThat(written(out -> WspEncoder.uintvar(out, value))).isEqualTo(hex);
    assertThat(WspDecoder.uintvar(reader(hex), "n")).isEqualTo(value);
  }

  @ParameterizedTest
  @CsvSource({"0, 80", "127, ff", "128, 0180", "1024, 020400", "4294967296, 050100000000"})
  void integer(long value, String hex) throws DecodeException {
    assertThat(written(out -> WspEncoder.integer(out, value))).isEqualTo(hex);
    assertThat(WspDecoder.integer(reader(hex), "n")).isEqualTo(value);
  }

  @Test
  void numbersDoNotOverflow() {
    assertThatThrownBy(() -> WspDecoder.uintvar(reader("9080808000"), "n"))
        .hasMessage("n at offset 0: variable-length integer exceeds 32 bits");
    assertThatThrownBy(() -> WspDecoder.integer(reader("088000000000000000"), "n"))
        .hasMessage("n at offset 0: integer exceeds 63 bits");
  }

  @ParameterizedTest
  @CsvSource({
    "'', 00",
    "hi, 686900",
    "äh, 06ea7fc3a46800",
    "hä, 05ea68c3a400",
    "'\ta', 05ea7f096100"
  })
  void encodedString(String text, String hex) throws DecodeException {
    assertThat(written(out -> EncodedStrings.write(out, text))).isEqualTo(hex);
    assertThat(EncodedStrings.read(reader(hex), "s", context)).isEqualTo(text);
  }

  @ParameterizedTest(name = "{0}")
  @CsvSource({
    "UTF-16 with a mark, 0b 0203f7 7f feff 0068 0069 00, hi",
    "little-endian with two zeros, 0b 0203f7 fffe 6800 6900 0000, hi",
    "UCS-2 with no terminator, 07 0203e8 0068 0069, hi",
    "UCS-2 that ends in a zero octet, 06 0203e8 4e00 00, 一",
    "UCS-2 that starts with 7F, 08 0203e8 7f8e 597d 00, 美好",
    "UCS-2 after a quote, 07 0203e8 7f 8c22 00, 谢",
    "UTF-16 under a UTF-8 label, 08 ea 0068 0069 0021 00, hi!",
    "GB2312, 09 0207e9 7f c4e3 bac3 00, 你好",
    "the wildcard, 05 80 7f c3a4 00, ä",
    "a charset by name, 0a 6b6f69382d7200 c4c1 00, да",
    "no charset after the length, 03 686900, hi",
    "only a charset, 01 ea, ''",
    "no terminator, 03 ea 6869, hi",
    "no quote, c3a468 00, äh",
    "a length that counts characters, 05 ea 7f d0b4 d0b0 00, да",
    "a length without the terminator, 03 ea 6869 00, hi",
    "a length too long, 05 ea 6869 00, hi",
  })
  void readsEncodedStringsUpToTheNextField(String form, String hex, String text)
      throws DecodeException {
    ByteReader in = reader(hex + "8a80");

    assertThat(EncodedStrings.read(in, "s", context)).isEqualTo(text);
    assertThat(in.rest().hex()).isEqualTo("8a80");
  }

  @Test
  void largeViewsKeepTheirPlaceInNestedWriters() throws IOException {
    Bytes large = Bytes.fromHex("ab".repeat(600));
    ByteWriter outer = new ByteWriter().octet(1);
    WspEncoder.lengthPrefixed(outer, new ByteWriter().octet(2).bytes(large).octet(3));
    outer.bytes(large).uint16(0x0405);
    ByteArrayOutputStream stream = new ByteArrayOutputStream();
    outer.writeTo(stream);

    assertThat(outer.toBytes().hex())
        .isEqualTo("011f845a02" + large.hex() + "03" + large.hex() + "0405");
    assertThat(stream.toByteArray()).isEqualTo(outer.toByteArray());
  }

  private static ByteReader reader(String hex) {
    return new ByteReader(Bytes.fromHex(hex));
  }

  private static String written(Consumer<ByteWriter> writer) {
    ByteWriter out = new ByteWriter();
    writer.accept(out);
    return out.toBytes().hex();
  }
}
