package io.mmskit.wap;

import static org.assertj.core.api.Assertions.assertThat;

import io.mmskit.core.Bytes;
import io.mmskit.core.DecodeException;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Combinators;
import net.jqwik.api.EdgeCasesMode;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.constraints.LongRange;
import net.jqwik.api.constraints.Size;

class PushPropertiesTest {
  private static final String SEED = "2948";

  @Provide
  Arbitrary<String> texts() {
    return Arbitraries.of(
            "http://",
            "https://www.",
            ".com/",
            ".org/",
            "a",
            "=",
            "é",
            "😀",
            " ",
            "NAME",
            "APN",
            "PORT",
            "APPID",
            "APPLICATION",
            ",",
            "OBEX")
        .list()
        .ofMaxSize(3)
        .map(words -> String.join("", words));
  }

  @Provide
  Arbitrary<List<Characteristic>> documents() {
    Arbitrary<Characteristic> flat =
        Combinators.combine(texts(), texts(), texts())
            .as((type, name, value) -> Characteristic.of(type).with(name, value).with(value, name));
    return Combinators.combine(flat, flat).as(Characteristic::with).list().ofMaxSize(5);
  }

  @Provide
  Arbitrary<String> samples() {
    return Arbitraries.of(Samples.ALL);
  }

  @Property(seed = SEED, tries = 300, edgeCases = EdgeCasesMode.NONE)
  void anIndicationComesBack(
      @ForAll("texts") String href,
      @ForAll("texts") String text,
      @ForAll ServiceIndication.Action action,
      @ForAll @LongRange(max = 253_402_300_799L) long seconds)
      throws DecodeException {
    Instant expires = Instant.ofEpochSecond(seconds);
    ServiceIndication.Builder builder = ServiceIndication.builder().href(href).text(text).id(text);
    builder.action(action).expires(expires).addInfo(href, text);

    ServiceIndication read = (ServiceIndication) roundTrip(builder.build());

    assertThat(List.of(read.href().get(), read.text(), read.id().get(), read.action()))
        .isEqualTo(List.of(href, text, text, action));
    assertThat(read.expires()).hasValue(expires);
    assertThat(read.info()).containsExactly(Map.entry(href, text));
  }

  @Property(seed = SEED, tries = 300, edgeCases = EdgeCasesMode.NONE)
  void aSignedDocumentComesBack(@ForAll("documents") List<Characteristic> settings)
      throws DecodeException {
    ProvisioningKey key = ProvisioningKey.NONE.withPin("0000");

    Provisioning read =
        (Provisioning)
            roundTrip(Provisioning.of(settings).signed(Provisioning.Security.USERPIN, key));

    assertThat(read.characteristics()).isEqualTo(settings);
    assertThat(read.verify(key)).isEqualTo(Provisioning.MacStatus.VALID);
  }

  @Property(seed = SEED, tries = 4000)
  void anyMutationGivesAPushOrTheOneException(
      @ForAll("samples") String sample,
      @ForAll @Size(min = 1, max = 4) List<@IntRange(max = 0xFFFF) Integer> changes) {
    byte[] octets = Bytes.fromHex(sample).toByteArray();
    changes.forEach(change -> octets[(change >> 8) % octets.length] = change.byteValue());

    PushFuzzer.fuzzerTestOneInput(octets);
  }

  @Property(seed = SEED)
  void anyPrefixGivesAPushOrTheOneException(@ForAll("samples") String sample) {
    Bytes whole = Bytes.fromHex(sample);
    for (int size = 0; size < whole.size(); size++) {
      PushFuzzer.fuzzerTestOneInput(whole.slice(0, size).toByteArray());
    }
  }

  private static WapPush roundTrip(WapPush push) throws DecodeException {
    WapPush read = PushParser.parse(PushComposer.of(push).toByteArray());
    assertThat(read).isEqualTo(push);
    assertThat(read.warnings()).isEmpty();
    return read;
  }
}
