package io.mmskit.transaction.carrier;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;

import io.mmskit.wap.Characteristic;
import io.mmskit.wap.Provisioning;
import io.mmskit.wap.ProvisioningKey;
import java.security.SignatureException;
import java.util.List;
import org.junit.jupiter.api.Test;

class ProvisioningPushTest {
  private static final ProvisioningKey PIN = ProvisioningKey.NONE.withPin("1234");
  private static final Provisioning UNSIGNED =
      Provisioning.of(
          List.of(
              Characteristic.of("NAPDEF").with("NAPID", "n").with("NAP-ADDRESS", "mms"),
              Characteristic.of("PXLOGICAL")
                  .with("PROXY-ID", "p")
                  .with(
                      Characteristic.of("PXPHYSICAL")
                          .with("PXADDR", "192.000.002.010")
                          .with("TO-NAPID", "n")),
              mms("Good", "mms.example").with("TO-PROXY", "p"),
              mms("Bad", "ftp://mms.example")));
  private static final Provisioning SIGNED = UNSIGNED.signed(Provisioning.Security.USERPIN, PIN);

  private static Characteristic mms(String name, String mmsc) {
    return Characteristic.of("APPLICATION")
        .with("APPID", "w4")
        .with("NAME", name)
        .with("ADDR", mmsc);
  }

  @Test
  void takesTheSettingsOfAVerifiedPush() throws SignatureException {
    CarrierDatabase pushed = CarrierDatabase.of(SIGNED, PIN);

    assertThat(pushed.entries()).extracting(CarrierEntry::name).containsExactly("Good");
    assertThat(pushed.entries().get(0).settings().asMap())
        .containsEntry("mmsc", "http://mms.example/")
        .containsEntry("proxy", "192.0.2.10:80")
        .containsEntry("apn", "mms");
    assertThat(pushed.warnings()).singleElement().asString().contains("skipped 'Bad'");
  }

  @Test
  void refusesAnyOther() {
    assertRefused(UNSIGNED, PIN, "not signed");
    assertRefused(SIGNED, ProvisioningKey.NONE, "without the PIN");
    assertRefused(SIGNED, PIN.withPin("1235"), "does not match the PIN");
  }

  private static void assertRefused(Provisioning push, ProvisioningKey key, String reason) {
    assertThatExceptionOfType(SignatureException.class)
        .isThrownBy(() -> CarrierDatabase.of(push, key))
        .withMessageContaining(reason);
  }
}
