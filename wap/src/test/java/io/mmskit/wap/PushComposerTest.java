package io.mmskit.wap;

import static io.mmskit.wap.Samples.compose;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import io.mmskit.core.Bytes;
import io.mmskit.core.ContentType;
import io.mmskit.core.DecodeException;
import io.mmskit.pdu.GenericPdu;
import io.mmskit.pdu.PduParser;
import io.mmskit.sms.gsm.SmsDeliver;
import java.time.Instant;
import java.time.OffsetDateTime;
import java.util.List;
import org.junit.jupiter.api.Test;

class PushComposerTest {
  @Test
  void writesEachKindAsSpecified() throws DecodeException {
    GenericPdu pdu = PduParser.parse(Bytes.fromHex(Samples.NOTIFICATION).toByteArray());
    WapPush indication =
        ServiceIndication.builder()
            .href("http://a.com/")
            .created(Instant.parse("1999-06-25T00:00:00.5Z"))
            .text("Hi")
            .build();
    WapPush other =
        OtherPush.of(ContentType.of("application/vnd.syncml.notification"), hex("DEADBEEF"));

    assertThat(Bytes.wrap(PushComposer.of(pdu).withTransactionId(1).toByteArray()))
        .isEqualTo(hex(Samples.MMS));
    assertThat(compose(indication)).isEqualTo(hex(Samples.SI));
    assertThat(compose(ServiceLoading.of("https://www.a.org/", ServiceLoading.Action.EXECUTE_HIGH)))
        .isEqualTo(hex(Samples.SL));
    assertThat(compose(CacheOperation.of(List.of("http://a"), List.of("https://b"))))
        .isEqualTo(hex(Samples.CO));
    assertThat(
            PushComposer.of(other)
                .withTransactionId(5)
                .withHeader("X-Wap-Application-Id", "x-wap-application:syncml.dm")
                .toByteArray())
        .isEqualTo(hex(Samples.OTHER).toByteArray());
  }

  @Test
  void addressesItsSmsToThePushPort() throws DecodeException {
    List<SmsDeliver> segments =
        PushComposer.of(Samples.parse(Samples.OTHER))
            .toSms()
            .deliverFrom("555", OffsetDateTime.parse("2024-01-02T03:04:05Z"));

    assertThat(segments).hasSize(1);
    assertThat(segments.get(0).userData().encode())
        .isEqualTo(hex("06 0504 0B84 23F0" + Samples.OTHER));
  }

  @Test
  void refusesWhatCannotBeWritten() {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> ServiceIndication.builder().text("a\0b").build());
    assertThatIllegalArgumentException()
        .isThrownBy(() -> ServiceIndication.builder().expires(Instant.MAX).build());
    assertThatIllegalArgumentException()
        .isThrownBy(
            () -> ServiceIndication.builder().action(ServiceIndication.Action.DELETE).build());
    assertThatIllegalArgumentException().isThrownBy(() -> CacheOperation.of(List.of(), List.of()));
    assertThatIllegalArgumentException()
        .isThrownBy(() -> PushComposer.of(Provisioning.of(List.of())).withTransactionId(256));
  }

  private static Bytes hex(String hex) {
    return Bytes.fromHex(hex);
  }
}
