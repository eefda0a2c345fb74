package io.mmskit.pdu;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Wireshark's decoder reads every type of PDU that we write. */
class TsharkIT {
  /**
   * What tshark must show of each sample. It knows MMS up to 1.2, shows subjects as ASCII, and
   * cannot read the numbered status of a delete confirmation.
   */
  private static final Map<String, List<String>> EXPECTED =
      """
      m-send-req | Type: m-send-req | Transaction-ID: T | MMS-Version: 1.2 | From: <insert address> \
        | To: +15555550123/TYPE=PLMN | Cc: a@example.com | Subject: Caf | Delivery-Report: Yes \
        | application/vnd.wap.multipart.mixed | text/plain; charset=UTF-8 | Content-Id: "<a>" \
        | image/gif; Name=p.gif | Content-Location: p.gif
      m-send-conf | Type: m-send-conf | Response-Status: Ok | Message-Id: M1
      m-notification-ind | Type: m-notification-ind | From: +15555550123/TYPE=PLMN \
        | Class: Personal | Size: 1024 | Expiry: 604800.0 | Location: http://mmsc.example/1
      m-notifyresp-ind | Type: m-notifyresp-ind | Status: Deferred | Report-Allowed: No
      m-retrieve-conf | Type: m-retrieve-conf | Date: May  1, 2026 05:30:00 | Priority: High \
        | Retrieve-Status: Ok | Part: 1, content-type: text/plain
      m-acknowledge-ind | Type: m-acknowledge-ind | Transaction-ID: T | Report-Allowed: Yes
      m-delivery-ind | Type: m-delivery-ind | Message-Id: M1 | Status: Unreachable
      m-read-rec-ind | Type: m-read-rec-ind | From: <insert address> | Read-Status: Read
      m-read-orig-ind | Type: m-read-orig-ind | Read-Status: Deleted without being read
      m-forward-req | Type: m-forward-req | Bcc: b@example.com | Location: http://mmsc.example/1
      m-forward-conf | Type: m-forward-conf | Permanent: Service denied | Response-Text: no
      m-mbox-store-req | Type: m-mbox-store-req | MM-State: <Well-known value 0x83>
      m-mbox-store-conf | Type: m-mbox-store-conf | Store-Status: <Well-known value 0xe4>
      m-mbox-view-req | Type: m-mbox-view-req | Start: <Well-known value 0x81> | X-Mms-Limit \
        | Totals: <Well-known value 0x80>
      m-mbox-view-conf | Type: m-mbox-view-conf | Message-Count: <Well-known value 0x81> \
        | Type: m-mbox-descr
      m-mbox-upload-req | Type: m-mbox-upload-req | Content-Type: application/vnd.wap.mms-message
      m-mbox-upload-conf | Type: m-mbox-upload-conf | Store-Status: <Well-known value 0x80>
      m-mbox-delete-req | Type: m-mbox-delete-req | Location: http://mmsc.example/1
      m-mbox-delete-conf | Type: m-mbox-delete-conf | Transaction-ID: T | X-Mms-Content-Location
      m-mbox-descr | Type: m-mbox-descr | Message-Id: M1 | MM-State: <Well-known value 0x82>
      m-delete-req | (0x94) | MMS-Version: 1.3 | Location: http://mmsc.example/1
      m-delete-conf | (0x95) | Transaction-ID: T | MMS-Version: 1.3
      m-cancel-req | (0x96) | (0xbe): M1
      m-cancel-conf | (0x97) | (0xbf): <Well-known value 0x80>
      """
          .lines()
          .map(line -> List.of(line.split(" +\\| ", -1)))
          .collect(Collectors.toMap(row -> row.get(0), row -> row.subList(1, row.size())));

  private static List<String> frames;

  /** One capture, with each PDU as a WAP push over UDP. */
  @BeforeAll
  static void dissect(@TempDir Path folder) throws IOException, InterruptedException {
    Files.write(
        folder.resolve("pdus.txt"),
        Sample.all().stream()
            .map(
                sample ->
                    "0000"
                        + ("010601be" + Wire.compose(sample.pdu()).hex()).replaceAll("..", " $0"))
            .toList());
    run(folder, "text2pcap", "-q", "-u", "9200,2948", "pdus.txt", "pdus.pcap");
    String output = run(folder, "tshark", "-n", "-r", "pdus.pcap", "-O", "mmse,_ws.malformed");
    frames = List.of(output.split("(?m)^(?=Frame \\d+:)", -1));
  }

  @ParameterizedTest
  @MethodSource("io.mmskit.pdu.Sample#all")
  void showsTheRightValuesAndNoMalformedMark(Sample sample) {
    assertThat(frames.get(Sample.all().indexOf(sample)))
        .contains(EXPECTED.get(sample.toString()))
        .doesNotContainIgnoringCase("malformed", "Expert Info");
  }

  private static String run(Path folder, String... command)
      throws IOException, InterruptedException {
    ProcessBuilder builder = new ProcessBuilder(command).directory(folder.toFile());
    builder.environment().put("TZ", "UTC");
    Path errors = folder.resolve("errors");
    Process process = builder.redirectError(errors.toFile()).start();
    String output = new String(process.getInputStream().readAllBytes(), UTF_8);
    assertThat(process.waitFor()).as(Files.readString(errors)).isZero();
    return output;
  }
}
