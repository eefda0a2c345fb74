package io.mmskit.sms;

import static io.mmskit.sms.Segments.SENDER;
import static io.mmskit.sms.Segments.TIME;
import static io.mmskit.sms.Segments.deliver;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.mmskit.core.Bytes;
import io.mmskit.sms.cdma.BearerData;
import io.mmskit.sms.cdma.CdmaPdu;
import io.mmskit.sms.gsm.DataCoding;
import io.mmskit.sms.gsm.Encoding;
import io.mmskit.sms.gsm.GsmAddress;
import io.mmskit.sms.gsm.GsmPdu;
import io.mmskit.sms.gsm.SmsCommand;
import io.mmskit.sms.gsm.SmsSplitter;
import io.mmskit.sms.gsm.SmsStatusReport;
import io.mmskit.sms.gsm.SmsSubmit;
import io.mmskit.sms.gsm.SmsTransferReport;
import io.mmskit.sms.gsm.Validity;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.io.TempDir;

/** tshark reads every kind of PDU that this module writes. */
class SmsInteropIT {
  private static final GsmAddress NUMBER = GsmAddress.of(SENDER);

  // The relay-layer messages of TS 24.011 up to their TPDU, which tell tshark the direction.
  private static final String DATA_UP = "0001 00 0491555500";
  private static final String DATA_DOWN = "0101 0491555500 00";
  private static final String ACK_UP = "0201 41";
  private static final String ERROR_DOWN = "0501 0115 41";

  @TempDir Path folder;

  private record Case(String name, Bytes packet, List<String> expected) {}

  private static Case gsm(String name, String relay, GsmPdu pdu, String... expected) {
    String length = HexFormat.of().toHexDigits((byte) pdu.tpdu().size());
    return new Case(name, Bytes.fromHex(relay + length + pdu.tpdu().hex()), List.of(expected));
  }

  private static Case cdma(String name, CdmaPdu.Builder pdu, String... expected) {
    return new Case(name, pdu.build().bytes(), List.of(expected));
  }

  private static SmsSubmit submit(Validity validity) {
    return SmsSubmit.builder(NUMBER).validity(validity).text("Hello").build();
  }

  @TestFactory
  Stream<DynamicTest> gsm() throws Exception {
    return check(
        "gsm_a_rp",
        gsm(
            "deliver",
            DATA_DOWN,
            deliver().text("5€ [ok] ñ@").build(),
            "SMS-DELIVER",
            "TP-OA Digits: 15555550123",
            "Year: 26",
            "Seconds: 7",
            "GMT - 7 hours 0 minutes",
            "SMS text: 5€ [ok] ñ@"),
        gsm(
            "class 0 in UCS-2 from a name",
            DATA_DOWN,
            deliver("Example").text("Привет 中").dataCoding(DataCoding.of(Encoding.UCS2, 0)).build(),
            "TP-OA Digits: Example",
            "Class 0",
            "SMS text: Привет 中"),
        gsm(
            "segment",
            DATA_DOWN,
            SmsSplitter.text("a".repeat(152) + "and the end")
                .reference(0x1234)
                .deliverFrom(SENDER, TIME)
                .get(1),
            "Message identifier: 4660",
            "Message parts: 2",
            "Message part number: 2",
            "SMS text: and the end"),
        gsm(
            "ports",
            DATA_DOWN,
            SmsSplitter.data(Bytes.fromHex("cafe"))
                .ports(16000, 16001)
                .deliverFrom(SENDER, TIME)
                .get(0),
            "(16000)",
            "(16001)",
            "cafe"),
        gsm(
            "national tables",
            DATA_DOWN,
            SmsSplitter.text("नमस्ते। ".repeat(12)).deliverFrom(SENDER, TIME).get(0),
            "National Language Locking Shift",
            "National Language Single Shift",
            "Hindi"),
        gsm(
            "retried submit",
            DATA_UP,
            submit(Validity.relative(Duration.ofDays(4))).toBuilder()
                .reference(42)
                .rejectDuplicates(true)
                .statusReportRequest(true)
                .build(),
            "SMS-SUBMIT",
            "TP-MR: 42",
            "TP-RD: Instruct SC to reject duplicates",
            "TP-SRR: A status report is requested",
            "TP-DA Digits: 15555550123",
            "4 day(s)",
            "SMS text: Hello"),
        gsm(
            "absolute validity",
            DATA_UP,
            submit(Validity.absolute(TIME)),
            "Month: 3",
            "SMS text: Hello"),
        gsm(
            "enhanced validity",
            DATA_UP,
            submit(Validity.enhanced(Duration.ofSeconds(30), true)),
            "30 seconds",
            "SMS text: Hello"),
        gsm(
            "status report",
            DATA_DOWN,
            SmsStatusReport.builder(42, NUMBER, TIME).status(0x46).text("Late").build(),
            "SMS-STATUS REPORT",
            "TP-MR: 42",
            "SM Validity Period Expired",
            "SMS text: Late"),
        gsm(
            "command",
            DATA_UP,
            SmsCommand.builder(SmsCommand.DELETE, 42, NUMBER).build(),
            "SMS-COMMAND",
            "Delete previously submitted Short Message",
            "TP-Message-Number: 42"),
        gsm(
            "deliver report",
            ACK_UP,
            SmsTransferReport.deliverReport().text("Got it").build(),
            "SMS-DELIVER REPORT",
            "SMS text: Got it"),
        gsm(
            "submit report",
            ERROR_DOWN,
            SmsTransferReport.submitReport(TIME).failureCause(0xC5).build(),
            "SMS-SUBMIT REPORT",
            "Duplicate SM",
            "Year: 26"));
  }

  @TestFactory
  Stream<DynamicTest> cdma() throws Exception {
    BearerData full =
        BearerData.builder(BearerData.Type.DELIVER, 300)
            .text("Hello")
            .timestamp(TIME.toLocalDateTime())
            .priority(2)
            .messageCount(12)
            .callback("5550199")
            .build();
    BearerData.Builder submit = BearerData.builder(BearerData.Type.SUBMIT, 1);
    BearerData segment =
        BearerData.builder(BearerData.Type.DELIVER, 2)
            .userData(SmsSplitter.text("a".repeat(153) + "and the end").reference(9).split().get(1))
            .build();
    return check(
        "ansi_637_trans",
        cdma(
            "deliver",
            CdmaPdu.builder(CdmaPdu.TEXT, full).from("5550123").replySequence(5),
            "Number: 5550123",
            "Reply Sequence Number: 5",
            "Message ID: 300",
            "Encoded user data: Hello",
            "(Year): 2026",
            "(Month): March",
            "(Seconds): 7",
            "Urgent",
            "voice mail messages: 12",
            "5550199"),
        cdma(
            "Latin submit",
            CdmaPdu.builder(CdmaPdu.TEXT, submit.text("Olé").build()).to(SENDER),
            "Submit",
            "International number",
            "15555550123",
            "Encoded user data: Olé"),
        cdma(
            "Unicode submit",
            CdmaPdu.builder(CdmaPdu.TEXT, submit.text("中文").build()).to("ann@example.com"),
            "ann@example.com",
            "Encoded user data: 中文"),
        cdma(
            "segment",
            CdmaPdu.builder(CdmaPdu.ENHANCED, segment).from("5550123"),
            "Message part number: 2",
            "and the end"),
        cdma(
            "delivery acknowledgement",
            CdmaPdu.builder(
                CdmaPdu.TEXT,
                BearerData.builder(BearerData.Type.DELIVERY_ACKNOWLEDGEMENT, 1).status(2).build()),
            "Delivery Acknowledgement",
            "Message delivered"),
        cdma(
            "user acknowledgement",
            CdmaPdu.builder(
                CdmaPdu.TEXT,
                BearerData.builder(BearerData.Type.USER_ACKNOWLEDGEMENT, 1)
                    .responseCode(7)
                    .build()),
            "User Acknowledgement",
            "Response Code: 7"),
        cdma(
            "acknowledge",
            CdmaPdu.acknowledge(5, 2, 35).to("5550123"),
            "Acknowledge",
            "Temporary Condition",
            "Destination resource shortage"),
        new Case(
            "WAP",
            CdmaPdu.wapDatagram("5550123", 3, 2948, 9200, Bytes.fromHex("cafe")).get(0).bytes(),
            List.of("(4100)", "Octet", "00010023f00b84cafe")));
  }

  private Stream<DynamicTest> check(String dissector, Case... cases) throws Exception {
    List<String> frames = dissect(dissector, cases);
    assertThat(frames).hasSize(cases.length);
    List<DynamicTest> tests = new ArrayList<>();
    for (int i = 0; i < cases.length; i++) {
      String frame = frames.get(i);
      List<String> expected = cases[i].expected;
      tests.add(
          DynamicTest.dynamicTest(
              cases[i].name,
              () ->
                  assertThat(frame).contains(expected).doesNotContain("Malformed", "Expert Info")));
    }
    return tests.stream();
  }

  private List<String> dissect(String dissector, Case... cases) throws Exception {
    ByteBuffer capture = ByteBuffer.allocate(1 << 16);
    capture.put(
        Bytes.fromHex("a1b2c3d4 00020004 0000000000000000 0000ffff 00000093").toByteArray());
    for (Case each : cases) {
      int size = each.packet.size();
      capture.putLong(0).putInt(size).putInt(size).put(each.packet.toByteArray());
    }
    Path file = folder.resolve("sms.pcap");
    Files.write(file, Bytes.wrap(capture.array()).slice(0, capture.position()).toByteArray());
    String linkType =
        "uat:user_dlts:\"User 0 (DLT=147)\",\"" + dissector + "\",\"0\",\"\",\"0\",\"\"";
    Process tshark =
        new ProcessBuilder(
                "tshark",
                "-n",
                "-V",
                "-r",
                file.toString(),
                "-o",
                linkType,
                "-o",
                "gsm_sms.reassemble:FALSE")
            .redirectError(ProcessBuilder.Redirect.DISCARD)
            .start();
    String output = new String(tshark.getInputStream().readAllBytes(), UTF_8);
    assertThat(tshark.waitFor()).isZero();
    return List.of(output.split("\n(?=Frame \\d+:)", -1));
  }
}
