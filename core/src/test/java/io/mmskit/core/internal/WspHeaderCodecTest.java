package io.mmskit.core.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.mmskit.core.Bytes;
import io.mmskit.core.ContentType;
import io.mmskit.core.DecodeException;
import io.mmskit.core.DecodeOptions;
import io.mmskit.core.WspHeader;
import io.mmskit.core.WspHeaders;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class WspHeaderCodecTest {
  private final DecodeContext context = new DecodeContext(DecodeOptions.DEFAULT);

  @ParameterizedTest
  @CsvSource({
    "text/plain, 83",
    "image/jpeg, 9e",
    "application/vnd.wap.multipart.related, b3",
    "application/vnd.wap.mms-message, be",
    "application/vnd.wv.csp+wbxml, cd",
    "a/b, 612f6200",
    "application/x-wsp-0x7e, fe",
    "application/x-wsp-0x200, 03 020200",
    "text/plain; charset=utf-8, 03 83 81ea",
    "text/plain; charset=*, 03 83 8180",
    "text/plain; charset=utf-16, 05 83 81 0203f7",
    "text/plain; charset=x, 0b 83 6368617273657400 7800",
    "text/plain; q=0.1; level=1.2, 05 83 800b 8292",
    "text/plain; q=0.333, 04 83 808331",
    "image/png; name=a; filename=b; size=300, 0b a0 856100 866200 9602012c",
    "image/png; creation-date=\"1970-01-01T00:04:16Z\", 05 a0 93020100",
    "image/png; x=y; 0x1e=81, 07 a0 7800 7900 9e81",
    "application/vnd.wap.multipart.related; type=\"text/plain\"; start=\"<a>\", 08 b3 8983 8a3c613e00",
    "application/vnd.wap.connectivity-wbxml; sec=1; mac=AB, 07 b6 9181 92414200",
  })
  void contentTypeBothWays(String text, String hex) throws DecodeException {
    ByteWriter out = new ByteWriter();
    ContentTypeCodec.write(out, ContentType.of(text));

    assertThat(out.toBytes()).isEqualTo(Bytes.fromHex(hex));
    assertThat(ContentTypeCodec.read(block(hex), context)).hasToString(text);
    assertThat(context.warnings()).isEmpty();
  }

  @Test
  void aNameThatOnlyLooksLikeAnUnassignedCodeStaysAName() throws DecodeException {
    ContentType type = ContentType.of("application/x-wsp-0x3; 0x01=ea");
    ByteWriter out = new ByteWriter();
    ContentTypeCodec.write(out, type);

    assertThat(ContentTypeCodec.read(new ByteReader(out.toBytes()), context)).isEqualTo(type);
  }

  @ParameterizedTest(name = "{0}")
  @CsvSource({
    "codes of WSP 1.4, 08 a0 97226100 996200, image/png; name=a; start=b",
    "a long code, 03 02030a, application/vnd.wap.emn+wbxml",
    "the last code, d4, application/vnd.oma.dcdc",
    "the old type parameter, 03 b3 839e, application/vnd.wap.multipart.related; type=\"image/jpeg\"",
    "a named charset with a number, 0a 83 4368617273657400 ea, text/plain; charset=utf-8",
    "parameters in the name, 412f423b783d7900, a/b; x=y",
    "a name with a charset, 08 a0 85 05ea7fc3a400, image/png; name=\"ä\"",
    "a name without its quote, 05 a0 85 c3a400, image/png; name=\"ä\"",
    "a name without its end, 03 a0 8561, image/png; name=a",
    "padding, 06 83 81ea 000000, text/plain; charset=utf-8",
    "a broken parameter, 05 83 81ea 9604, text/plain; charset=utf-8",
    "a length without its quote, 20 83 81ea 0000000000000000000000000000000000000000000000000000000000, text/plain; charset=utf-8",
    "no media type, 6a70656700, application/octet-stream",
  })
  void readsContentTypesAsTheyAreSent(String form, String hex, String text) throws DecodeException {
    assertThat(ContentTypeCodec.read(block(hex), context)).hasToString(text);
  }

  @ParameterizedTest
  @CsvSource({
    "Content-ID, <a>, c0 223c613e00",
    "Content-Location, a, 8e 6100",
    "Content-Length, 300, 8d 02012c",
    "Content-Length, x, 436f6e74656e742d4c656e67746800 7800",
    "Content-Disposition, attachment; filename=a, ae 04 81 866100",
    "X-Wap-Application-Id, x-wap-application:mms.ua, af 84",
    "X-Wap-Application-Id, 36865, af 029001",
    "X-Wap-Initiator-URI, a, b1 6100",
    "Push-Flag, 7, b4 87",
    "Encoding-Version, 1.3, c3 93",
    "Date, 1970-01-01T00:04:16Z, 92 020100",
    "X-A, b, 582d4100 6200",
  })
  void headerBothWays(String name, String value, String hex) throws DecodeException {
    ByteWriter out = new ByteWriter();
    WspHeaderCodec.write(out, WspHeaders.EMPTY.with(name, value));

    assertThat(out.toBytes()).isEqualTo(Bytes.fromHex(hex));
    assertThat(WspHeaderCodec.read(block(hex), context).list())
        .containsExactly(WspHeader.of(name, value));
  }

  @ParameterizedTest
  @CsvSource({
    "c0 223c613e2200, content-id, <a>",
    "436f6e74656e742d496400 223c613e00, content-id, <a>",
    "c5 01 82, content-disposition, inline",
    "ae 81 866100, content-disposition, attachment; filename=a",
    "0000 8e61, content-location, a",
  })
  void readsHeadersAsTheyAreSent(String hex, String name, String value) throws DecodeException {
    assertThat(WspHeaderCodec.read(block(hex), context).value(name)).contains(value);
  }

  @Test
  void otherCodePagesAndUninterpretedValuesAreWrittenBack() throws DecodeException {
    WspHeaders headers = WspHeaderCodec.read(block("8399 02 8e6100 7f01 8e6200"), context);
    ByteWriter out = new ByteWriter();
    WspHeaderCodec.write(out, headers);

    assertThat(headers)
        .hasToString("[Accept-Language: 0x99, Page-2-0x0E: 0x6100, Content-Location: b]");
    assertThat(out.toBytes()).isEqualTo(Bytes.fromHex("8399 7f02 8e6100 7f01 8e6200"));
  }

  @Test
  void aBrokenHeaderCostsOnlyTheRestOfItsBlock() throws DecodeException {
    assertThat(WspHeaderCodec.read(block("8e6100 8d0501"), context).list()).hasSize(1);
    assertThat(context.warnings())
        .hasToString(
            "[Content-Length at offset 3: ignored header bytes 8d0501:"
                + " cut short: needs 5 bytes, 1 left]");
  }

  @Test
  void parametersInTextCountAgainstTheLimit() {
    assertThatThrownBy(
            () -> WspHeaderCodec.read(block("ae61" + "3b61".repeat(4097) + "00"), context))
        .hasMessageEndingWith("parameters exceed the limit of 4096 (maxHeaderFields)");
  }

  @Property(seed = "1", tries = 3000)
  void anyBlockGivesHeadersOrTheOneException(@ForAll byte[] input) throws DecodeException {
    WspFuzzer.fuzzerTestOneInput(input);
  }

  private static ByteReader block(String hex) throws DecodeException {
    Bytes octets = Bytes.fromHex(hex);
    return new ByteReader(octets).narrow(octets.size(), "headers");
  }
}
