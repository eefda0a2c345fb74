package io.mmskit.sms;

import static io.mmskit.sms.Segments.SENDER;
import static io.mmskit.sms.Segments.TIME;
import static org.assertj.core.api.Assertions.assertThat;

import io.mmskit.core.Bytes;
import io.mmskit.sms.cdma.BearerData;
import io.mmskit.sms.cdma.CdmaPdu;
import io.mmskit.sms.gsm.SmsSplitter;
import io.mmskit.sms.gsm.UserData;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.Collectors;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.RandomDistribution;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.constraints.Size;

class SmsPropertiesTest {
  @Provide
  Arbitrary<String> texts() {
    return Arbitraries.of(
            "aZ @\r", "a€[é", "aşİğ€", "aõê∞", "नमस्ते।१ A", "தமிழ்௧a", "اردو۱", "aя😀中")
        .map(letters -> letters.codePoints().mapToObj(Character::toString).toList())
        .flatMap(
            letters ->
                Arbitraries.of(letters)
                    .list()
                    .ofMaxSize(500)
                    .withSizeDistribution(RandomDistribution.uniform()))
        .map(letters -> String.join("", letters));
  }

  @Provide
  Arbitrary<Bytes> pdus() {
    return Arbitraries.of(SmsFuzzer.SEEDS);
  }

  @Property(seed = "23040", tries = 300)
  void textSurvivesAnyOrderAndRepeats(
      @ForAll("texts") String text,
      @ForAll @IntRange(max = 0xFFFF) int reference,
      @ForAll Random random)
      throws Exception {
    List<SmsSegment> arrivals = new ArrayList<>();
    for (var pdu : SmsSplitter.text(text).reference(reference).deliverFrom(SENDER, TIME)) {
      SmsSegment segment = SmsSegment.parse(SmsFormat.GSM, pdu.bytes().toByteArray());
      arrivals.addAll(Collections.nCopies(1 + random.nextInt(2), segment));
    }
    Collections.shuffle(arrivals, random);
    SmsReassembler reassembler = new SmsReassembler();
    List<SmsMessage> messages = new ArrayList<>();
    for (SmsSegment segment : arrivals) {
      reassembler.add(segment, TIME.toInstant()).ifPresent(messages::add);
    }
    messages.addAll(SmsMessage.group(arrivals));
    assertThat(messages).map(message -> message.text().orElseThrow()).containsExactly(text, text);
  }

  @Property(seed = "23038", tries = 300)
  void eachSegmentReadsAloneAndTablesNeverCostOne(@ForAll("texts") String text) {
    List<UserData> segments = SmsSplitter.text(text).split();
    assertThat(segments.stream().map(s -> s.text().orElseThrow()).collect(Collectors.joining()))
        .isEqualTo(text);
    assertThat(segments).allMatch(segment -> segment.encode().size() <= 140);
    assertThat(segments.size())
        .isLessThanOrEqualTo(SmsSplitter.text(text).languages(Set.of()).split().size());
  }

  @Property(seed = "15", tries = 200)
  void cdmaCarriesTheSameSegments(
      @ForAll("texts") String text, @ForAll @IntRange(max = 0xFFFF) int reference) {
    for (UserData segment : SmsSplitter.text(text).reference(reference).split()) {
      BearerData bearer = BearerData.builder(BearerData.Type.SUBMIT, 1).userData(segment).build();
      assertThat(CdmaPdu.builder(CdmaPdu.ENHANCED, bearer).to(SENDER).build().userData())
          .isEqualTo(segment);
    }
  }

  @Property(seed = "1", tries = 3_000)
  void damageGivesAValueOrADecodeError(@ForAll("pdus") Bytes pdu, @ForAll Random random) {
    byte[] damaged = pdu.toByteArray();
    for (int hits = random.nextInt(4); hits > 0; hits--) {
      damaged[random.nextInt(damaged.length)] = (byte) random.nextInt(256);
    }
    int length = random.nextBoolean() ? damaged.length : random.nextInt(damaged.length + 8);
    SmsFuzzer.fuzzerTestOneInput(Arrays.copyOf(damaged, length));
  }

  @Property(seed = "2", tries = 500)
  void noiseGivesAValueOrADecodeError(@ForAll @Size(max = 200) byte[] noise) {
    SmsFuzzer.fuzzerTestOneInput(noise);
  }
}
