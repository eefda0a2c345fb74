package io.mmskit.wap;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.mmskit.core.Bytes;
import io.mmskit.core.DecodeException;
import io.mmskit.sms.gsm.SmsDeliver;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.time.OffsetDateTime;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Wireshark and libwbxml read the pushes that we write, and we read what libwbxml writes. */
class PushInteropIT {
  private static final ServiceIndication INDICATION =
      ServiceIndication.builder()
          .href("https://www.example.com/a")
          .action(ServiceIndication.Action.SIGNAL_HIGH)
          .id("7")
          .expires(Instant.parse("2030-10-20T10:00:00Z"))
          .text("Café")
          .addInfo("kind", "news")
          .build();
  private static final ServiceLoading LOADING =
      ServiceLoading.of("http://example.org/b", ServiceLoading.Action.CACHE);
  private static final CacheOperation OPERATION =
      CacheOperation.of(List.of("http://example.net/c"), List.of("/d"));

  @TempDir Path folder;

  private static Provisioning settings() throws DecodeException {
    return Provisioning.of(((Provisioning) Samples.parse(Samples.PROVISIONING)).characteristics());
  }

  @Test
  void libwbxmlReadsEachDocument() throws Exception {
    assertThat(xml(INDICATION))
        .contains(
            "<si><indication href=\"https://www.example.com/a\" action=\"signal-high\" si-id=\"7\""
                + " si-expires=\"2030-10-20T10:00:00Z\">Café</indication>"
                + "<info><item class=\"kind\">news</item></info></si>");
    assertThat(xml(LOADING)).contains("<sl href=\"http://example.org/b\" action=\"cache\"/>");
    assertThat(xml(OPERATION))
        .contains(
            "<co><invalidate-object uri=\"http://example.net/c\"/>"
                + "<invalidate-service uri=\"/d\"/></co>");
    assertThat(xml(settings()))
        .contains("<parm name=\"APPID\" value=\"w4\"/>")
        .isEqualTo(xml(Samples.parse(Samples.PROVISIONING)));
  }

  @Test
  void weReadAnIndicationFromLibwbxml() throws Exception {
    Files.writeString(folder.resolve("in.xml"), xml(INDICATION));
    run("xml2wbxml", "-o", "out.wbxml", "in.xml");
    Bytes body = Bytes.wrap(Files.readAllBytes(folder.resolve("out.wbxml")));

    ServiceIndication read = (ServiceIndication) Samples.parse("000601AE" + body.hex());

    assertThat(read.href()).hasValue("https://www.example.com/a");
    assertThat(read.text()).isEqualTo("Café");
    assertThat(read.expires()).isEqualTo(INDICATION.expires());
    assertThat(read.info()).isEqualTo(INDICATION.info());
  }

  @Test
  void tsharkReadsEachPushThroughItsSms() throws Exception {
    Provisioning signed =
        settings().signed(Provisioning.Security.USERPIN, ProvisioningKey.NONE.withPin("1234"));

    assertThat(dissect(Samples.parse(Samples.MMS)))
        .contains("x-wap-application:mms.ua", "m-notification-ind", "Location: http://m/1");
    assertThat(dissect(INDICATION))
        .contains("application/vnd.wap.sic", "action='signal-high'", "2030-10-20T10:00:00Z");
    assertThat(dissect(LOADING)).contains("application/vnd.wap.slc", "action='cache'", "'.org/'");
    assertThat(dissect(OPERATION)).contains("application/vnd.wap.coc", "<invalidate-service");
    assertThat(dissect(signed))
        .contains("Reassembled Short Message", "SEC: USERPIN", "name='APPID'", "'mms.example'")
        .contains("MAC: " + signed.contentType().parameter("mac").orElseThrow());
  }

  private String xml(WapPush push) throws IOException, InterruptedException {
    Files.write(folder.resolve("in.wbxml"), push.body().toByteArray());
    run("wbxml2xml", "-m", "0", "-o", "out.xml", "in.wbxml");
    return Files.readString(folder.resolve("out.xml"));
  }

  private String dissect(WapPush push) throws IOException, InterruptedException {
    List<SmsDeliver> segments =
        PushComposer.of(push)
            .toSms()
            .deliverFrom("5550", OffsetDateTime.parse("2024-01-02T03:04Z"));
    Files.write(
        folder.resolve("sms.txt"),
        segments.stream().map(sms -> "O 0000" + sms.tpdu().hex().replaceAll("..", " $0")).toList());
    run("text2pcap", "-q", "-D", "-l", "147", "sms.txt", "sms.pcapng");
    String asSms = "uat:user_dlts:\"User 0 (DLT=147)\",\"gsm_sms\",\"0\",\"\",\"0\",\"\"";
    String dissection = run("tshark", "-n", "-V", "-o", asSms, "-r", "sms.pcapng");
    assertThat(dissection)
        .contains("SMS-DELIVER")
        .doesNotContainIgnoringCase("malformed", "token not defined");
    return dissection;
  }

  private String run(String... command) throws IOException, InterruptedException {
    Process tool =
        new ProcessBuilder(command).directory(folder.toFile()).redirectErrorStream(true).start();
    String output = new String(tool.getInputStream().readAllBytes(), UTF_8);
    assertThat(tool.waitFor()).as(output).isZero();
    return output;
  }
}
