package io.mmskit.wap;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;

import io.mmskit.core.Bytes;
import io.mmskit.core.DecodeException;
import io.mmskit.sms.SmsFormat;
import io.mmskit.sms.cdma.CdmaPdu;
import java.time.Clock;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class WapPushOverSmsTest {
  private static final String PORTS = "05040B8423F0";

  private final List<String> heard = new ArrayList<>();
  private final WapPushOverSms.Builder builder =
      WapPushOverSms.builder(
              Clock.fixed(Instant.EPOCH, ZoneOffset.UTC),
              sms -> heard.add("sms " + sms.data().orElseThrow().hex()))
          .onMms((pdu, sms) -> heard.add(pdu.transactionId().get() + " from " + sms.from().get()));

  /** An SMS-DELIVER of 8-bit data from 5550. */
  private static byte[] deliver(String header, String data) {
    int headerSize = Bytes.fromHex(header).size();
    int size = 1 + headerSize + Bytes.fromHex(data).size();
    String lengths = String.format("%02X %02X", size, headerSize);
    return Bytes.fromHex("00 44 04815505 00 04 42102030405000" + lengths + header + data)
        .toByteArray();
  }

  @Test
  void joinsSegmentsInAnyOrderAndDropsRepeats() throws DecodeException {
    WapPushOverSms pushes = builder.build();
    byte[] first = deliver(PORTS + "0003 07 02 01", "01 06 03 BE AF84");
    byte[] second = deliver("0003 07 02 02" + PORTS, Samples.NOTIFICATION);

    pushes.receive(SmsFormat.GSM, second);
    assertThat(heard).isEmpty();
    pushes.receive(SmsFormat.GSM, first);
    pushes.receive(SmsFormat.GSM, second);
    pushes.receive(SmsFormat.GSM, first);

    assertThat(heard).containsExactly("T1 from 5550");
  }

  @Test
  void takesCdmaSegments() throws DecodeException {
    WapPushOverSms pushes = builder.build();
    Bytes push = Bytes.fromHex(Samples.MMS + "96" + Samples.text("x".repeat(200)));
    List<CdmaPdu> segments = CdmaPdu.wapDatagram("5550", 9, 2948, 9200, push);

    pushes.receive(SmsFormat.CDMA, segments.get(1).bytes().toByteArray());
    pushes.receive(SmsFormat.CDMA, segments.get(0).bytes().toByteArray());

    assertThat(heard).containsExactly("T1 from 5550");
  }

  @Test
  void handsOnWhatItCannotPlace() throws DecodeException {
    WapPushOverSms pushes = builder.build();

    pushes.receive(SmsFormat.GSM, deliver("0504 23F4 0000", "AA"));
    pushes.receive(SmsFormat.GSM, deliver(PORTS, "BB"));
    pushes.receive(SmsFormat.GSM, deliver(PORTS, Samples.OTHER));

    assertThat(heard).containsExactly("sms aa", "sms bb", "sms 050603c4af87deadbeef");
  }

  @Test
  void theMostSpecificHandlerWins() throws DecodeException {
    WapPushOverSms pushes =
        builder
            .on(WapPush.class, (push, sms) -> heard.add("default"))
            .on(ServiceIndication.class, (push, sms) -> heard.add(push.text()))
            .on(OtherPush.class, (push, sms) -> heard.add("class"))
            .onContentType("application/vnd.SyncML.notification", (push, sms) -> heard.add("type"))
            .onApplication("x-wap-application:syncml.dm", (push, sms) -> heard.add("application"))
            .onUndecodable((error, sms) -> heard.add(error.field()))
            .build();

    for (String push :
        List.of(Samples.OTHER, "000601C4", "000601CB", Samples.SI, Samples.SL, "00")) {
      pushes.receive(SmsFormat.GSM, deliver(PORTS, push));
    }

    assertThat(heard).containsExactly("application", "type", "class", "Hi", "default", "PDU type");
  }

  @Test
  void aPushWhoseHandlerFailedIsTakenAgain() throws DecodeException {
    WapPushOverSms pushes =
        builder
            .onMms(
                (pdu, sms) -> {
                  heard.add("try");
                  if (heard.size() == 1) {
                    throw new IllegalStateException("disk full");
                  }
                })
            .build();
    byte[] pdu = deliver(PORTS, Samples.MMS);

    assertThatIllegalStateException().isThrownBy(() -> pushes.receive(SmsFormat.GSM, pdu));
    pushes.receive(SmsFormat.GSM, pdu);

    assertThat(heard).containsExactly("try", "try");
  }
}
