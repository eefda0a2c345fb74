package io.mmskit.pdu;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.mmskit.core.Bytes;
import io.mmskit.core.ContentType;
import io.mmskit.core.DecodeException;
import io.mmskit.core.DecodeOptions;
import java.time.Instant;
import java.util.List;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Combinators;
import net.jqwik.api.EdgeCasesMode;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.constraints.Size;

class PduPropertiesTest {
  private static final List<Sample> SAMPLES = Sample.all();

  @Property(seed = "1", tries = 300, edgeCases = EdgeCasesMode.NONE)
  void aMessageComesBackAsItWasBuilt(@ForAll("messages") RetrieveConf message)
      throws DecodeException {
    GenericPdu parsed = PduParser.parse(PduComposer.compose(message));

    assertThat(parsed).isEqualTo(message);

    assertThat(parsed.warnings()).isEmpty();
  }

  @Property(seed = "2", tries = 200, edgeCases = EdgeCasesMode.NONE)
  void aMessageWithoutItsLastBytesIsRefused(
      @ForAll("messages") RetrieveConf message, @ForAll int cut) {
    Bytes whole = Wire.compose(message);
    int body = PduComposer.multipart(message.parts()).size();
    Bytes prefix = whole.slice(0, whole.size() - 1 - Math.floorMod(cut, body));

    assertThatThrownBy(() -> PduParser.parse(prefix, DecodeOptions.DEFAULT))
        .isInstanceOf(DecodeException.class)
        .hasMessageContaining("cut short");
  }

  @Example
  void everyPrefixGivesAValueOrTheOneException() throws DecodeException {
    for (Sample sample : SAMPLES) {
      for (int size = 0; size < sample.bytes().size(); size++) {
        PduFuzzer.fuzzerTestOneInput(sample.bytes().slice(0, size).toByteArray());
      }
    }
  }

  @Property(seed = "3", tries = 4000, edgeCases = EdgeCasesMode.NONE)
  void anyMutationGivesAValueOrTheOneException(
      @ForAll("pdus") GenericPdu pdu, @ForAll @Size(min = 1, max = 4) List<Integer> changes)
      throws DecodeException {
    PduFuzzer.fuzzerTestOneInput(mutate(PduComposer.compose(pdu), changes));
  }

  @Property(seed = "4", tries = 1000)
  void noMutationOfSmilLosesAPart(@ForAll @Size(min = 1, max = 4) List<Integer> changes) {
    String smil =
        "<!DOCTYPE smil><smil><par dur='1.5s'><img src=\"cid:i\"/><text src='&#116;'/></par></smil>";

    SmilFuzzer.fuzzerTestOneInput(mutate(smil.getBytes(UTF_8), changes));
  }

  @Provide
  Arbitrary<GenericPdu> pdus() {
    return Arbitraries.oneOf(Arbitraries.of(SAMPLES).map(Sample::pdu), messages());
  }

  @Provide
  Arbitrary<RetrieveConf> messages() {
    Arbitrary<Part> nested =
        leaves()
            .list()
            .ofMaxSize(2)
            .map(
                parts ->
                    Part.builder().multipart(ContentType.MULTIPART_ALTERNATIVE, parts).build());
    return Combinators.combine(
            texts(),
            texts().list().ofMaxSize(3),
            Arbitraries.longs().between(0, 1L << 36),
            Arbitraries.oneOf(leaves(), nested).list().ofMaxSize(3))
        .as(
            (text, recipients, seconds, parts) -> {
              RetrieveConf.Builder builder = RetrieveConf.builder().from(text).subject(text);
              recipients.forEach(builder::to);
              return builder
                  .add(Header.application("X-Note", text))
                  .date(Instant.ofEpochSecond(seconds))
                  .parts(parts)
                  .build();
            });
  }

  private static Arbitrary<Part> leaves() {
    return Combinators.combine(
            Arbitraries.of("image/jpeg", "audio/amr", "application/x-made-up"),
            texts(),
            Arbitraries.of("binary", "base64", "quoted-printable"),
            Arbitraries.bytes().array(byte[].class).ofMaxSize(700))
        .as(
            (type, name, encoding, data) ->
                Part.builder()
                    .contentType(ContentType.of(type))
                    .fileName(name)
                    .contentId(name)
                    .contentLocation(name)
                    .header("Content-Transfer-Encoding", encoding)
                    .data(Bytes.wrap(data))
                    .build());
  }

  private static Arbitrary<String> texts() {
    return Arbitraries.of("a", "Z", " ", "\"", "\n", "\177", ";", "é", "я", "美", "가", "😀")
        .list()
        .ofMaxSize(24)
        .map(pieces -> String.join("", pieces));
  }

  /** Spreads each number over a position and a value, since generators favour small ones. */
  private static byte[] mutate(byte[] input, List<Integer> changes) {
    for (int change : changes) {
      input[Math.floorMod(change, input.length)] = (byte) ((change * 0x9E3779B9) >>> 24);
    }
    return input;
  }
}
