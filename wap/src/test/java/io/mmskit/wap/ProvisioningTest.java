package io.mmskit.wap;

import static io.mmskit.wap.Provisioning.MacStatus.ABSENT;
import static io.mmskit.wap.Provisioning.MacStatus.INVALID;
import static io.mmskit.wap.Provisioning.MacStatus.UNCHECKED;
import static io.mmskit.wap.Provisioning.MacStatus.VALID;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import io.mmskit.core.DecodeException;
import io.mmskit.wap.Provisioning.Security;
import java.util.List;
import java.util.Locale;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ProvisioningTest {
  private static final String EMPTY_DOCUMENT = "030B6A0005";
  private static final String USERPIN_MAC = "E44E84BB0996B0130C7B5E7817E2EF0EB36F2227";
  private static final ProvisioningKey PIN = ProvisioningKey.NONE.withPin("1234");

  private static Provisioning signed(int sec, String mac, String body) throws DecodeException {
    return (Provisioning)
        Samples.parse("00062F 1F2D B6 918" + sec + "92" + Samples.text(mac) + body);
  }

  @Test
  void followsTheLinksToProxyAndAccessPoint() throws DecodeException {
    Provisioning document = (Provisioning) Samples.parse(Samples.PROVISIONING);
    MmsAccess access = document.mmsAccess().get(0);

    assertThat(document.warnings()).isEmpty();
    assertThat(document.mmsAccess()).hasSize(1);
    assertThat(access.name()).hasValue("Example MMS");
    assertThat(access.mmsc()).isEqualTo("http://mmsc.example/mms");
    assertThat(access.proxy()).hasValue("192.0.2.1:8080");
    assertThat(access.apn()).hasValue("mms.example");
    assertThat(access.user()).hasValue("user");
    assertThat(access.password()).hasValue("secret");
  }

  @Test
  void anApplicationMayNameTheInternetAccessPointItself() {
    Characteristic application = Characteristic.of("APPLICATION").with("TO-NAPID", "INTERNET");
    Characteristic address = Characteristic.of("APPADDR").with("ADDR", "http://mmsc.example");
    List<MmsAccess> found =
        Provisioning.of(
                List.of(
                    Characteristic.of("NAPDEF").with("NAP-ADDRESS", "other"),
                    Characteristic.of("NAPDEF").with("INTERNET", "").with("NAP-ADDRESS", "net"),
                    application.with("APPID", "w2").with(address),
                    application.with("APPID", "w4").with(address)))
            .mmsAccess();

    assertThat(found).singleElement().hasToString("http://mmsc.example on net");
  }

  @ParameterizedTest
  @CsvSource({
    "0, NETWPIN, 234150123456789, 0FADB7D227CCE7EC1F1B0B349CB5CB85D1E97455",
    "0, NETWPIN, 23415012345678, 4D3B53BF59B961D1CDDE9DA4A68FEBD04758F7D4",
    "1, USERPIN, 234150123456789, " + USERPIN_MAC,
    "2, USERNETWPIN, 234150123456789, 2A123F6526EC557B3E33788AC7BD853CA91573FE",
  })
  void verifiesAndSigns(int sec, Security method, String imsi, String mac) throws DecodeException {
    Provisioning document = signed(sec, mac, EMPTY_DOCUMENT);
    ProvisioningKey key = PIN.withImsi(imsi);

    assertThat(document.security()).hasValue(method);
    assertThat(document.verify(key)).isEqualTo(VALID);
    assertThat(document.verify(key.withPin("1235").withImsi("001010000000001"))).isEqualTo(INVALID);
    assertThat(document.verify(ProvisioningKey.NONE)).isEqualTo(UNCHECKED);
    assertThat(signed(sec, mac, "020B6A0005").verify(key)).isEqualTo(INVALID);
    assertThat(signed(sec, mac.toLowerCase(Locale.ROOT), EMPTY_DOCUMENT).verify(key))
        .isEqualTo(VALID);
    assertThat(document.signed(method, key)).isEqualTo(document);
  }

  @Test
  void aPinCanCarryTheMac() throws DecodeException {
    Provisioning document = (Provisioning) Samples.parse("000604 03B69183" + EMPTY_DOCUMENT);

    assertThat(document.pinFrom("12345")).isEqualTo("1234532227");
    assertThat(document.verify(PIN.withPin("1234532227"))).isEqualTo(VALID);
    for (String wrong : List.of("1234532228", "12345322270", "1", "abcd", "1".repeat(42))) {
      assertThat(document.verify(PIN.withPin(wrong))).as(wrong).isEqualTo(INVALID);
    }
    assertThat(document.verify(ProvisioningKey.NONE)).isEqualTo(UNCHECKED);
  }

  @Test
  void nothingLessThanAWholeMacIsValid() throws DecodeException {
    Provisioning cut = (Provisioning) Samples.parse("000608 07B6918192453400" + EMPTY_DOCUMENT);
    Provisioning none = (Provisioning) Samples.parse("000604 03B69181" + EMPTY_DOCUMENT);

    assertThat(cut.verify(PIN)).isEqualTo(INVALID);
    assertThat(none.verify(PIN)).isEqualTo(ABSENT);
    assertThat(signed(2, USERPIN_MAC, EMPTY_DOCUMENT).verify(PIN)).isEqualTo(UNCHECKED);
    assertThat(signed(7, USERPIN_MAC, EMPTY_DOCUMENT).verify(PIN)).isEqualTo(UNCHECKED);
  }

  @Test
  void refusesKeysThatCannotBeRight() {
    assertThatIllegalArgumentException().isThrownBy(() -> PIN.withPin(""));
    assertThatIllegalArgumentException().isThrownBy(() -> PIN.withImsi("23415x"));
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Provisioning.of(List.of()).signed(Security.NETWPIN, PIN));
  }
}
