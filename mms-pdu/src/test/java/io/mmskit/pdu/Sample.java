package io.mmskit.pdu;

import io.mmskit.core.Bytes;
import io.mmskit.core.ContentType;
import java.time.Duration;
import java.time.Instant;
import java.util.List;

/** A PDU from its builder, beside the bytes that the specification gives for it. */
record Sample(GenericPdu pdu, Bytes bytes) {
  private static final String NUMBER = "+15555550123/TYPE=PLMN";
  private static final String URL = "http://mmsc.example/1";
  private static final Instant DATE = Instant.parse("2026-05-01T05:30:00Z");

  private static final String TO = " 97 {" + NUMBER + "} 00 ";
  private static final String FROM = " 89 18 80 {" + NUMBER + "} 00 ";
  private static final String LOCATION = " 83 {" + URL + "} 00 ";
  private static final String DATED = " 85 04 69f43a58 ";
  private static final String ID = " 8b {M1} 00 ";
  private static final String START = " 98 {T} 00 8d92 ";
  private static final String START_1_3 = " 98 {T} 00 8d93 ";
  private static final String DESCR = "8c93 8d92" + LOCATION + ID + "a382";

  /** One of each type. */
  static List<Sample> all() {
    Part text = Part.builder().text("hi").contentId("a").build();
    Part picture =
        Part.builder()
            .contentType(ContentType.of("image/gif"))
            .fileName("p.gif")
            .contentLocation("p.gif")
            .data(Bytes.fromHex("474946383961 0100 0100 000000 3b"))
            .build();
    String textPart = "0a 02 038381ea c0 22{<a>}00 {hi}";
    MboxDescr.Builder descr =
        MboxDescr.builder().contentLocation(URL).messageId("M1").mmState(MmState.NEW);
    Bytes described = Wire.compose(descr.build());
    return List.of(
        of(
            SendReq.builder()
                .to(NUMBER)
                .cc("a@example.com")
                .subject("Café")
                .deliveryReport(true)
                .parts(List.of(text, picture))
                .transactionId("T"),
            "8c80"
                + START
                + "890181"
                + TO
                + "82 {a@example.com}00 96 07 ea {Café}00 8680 84a3 02"
                + textPart
                + "10 0e 08 9d 85{p.gif}00 8e{p.gif}00 474946383961 0100 0100 000000 3b"),
        of(
            SendConf.builder().transactionId("T").responseStatus(ResponseStatus.OK).messageId("M1"),
            "8c81" + START + "9280" + ID),
        of(
            NotificationInd.builder()
                .transactionId("T")
                .from(NUMBER)
                .messageClass(MessageClass.PERSONAL)
                .messageSize(1024)
                .expiry(MmsTime.after(Duration.ofDays(7)))
                .contentLocation(URL),
            "8c82" + START + FROM + "8a80 8e020400 88 05 81 03093a80" + LOCATION),
        of(
            NotifyRespInd.builder().transactionId("T").status(Status.DEFERRED).reportAllowed(false),
            "8c83" + START + "9583 9181"),
        of(
            RetrieveConf.builder()
                .messageId("M1")
                .date(DATE)
                .from(NUMBER)
                .priority(Priority.HIGH)
                .retrieveStatus(RetrieveStatus.OK)
                .parts(List.of(text)),
            "8c84 8d92" + ID + DATED + FROM + "8f82 9980 84a3 01" + textPart),
        of(
            AcknowledgeInd.builder().transactionId("T").reportAllowed(true),
            "8c85" + START + "9180"),
        of(
            DeliveryInd.builder().messageId("M1").to(NUMBER).date(DATE).status(Status.UNREACHABLE),
            "8c86 8d92" + ID + TO + DATED + "9587"),
        of(
            ReadRecInd.builder().messageId("M1").to(NUMBER).readStatus(ReadStatus.READ),
            "8c87 8d92 890181" + ID + TO + "9b80"),
        of(
            ReadOrigInd.builder()
                .messageId("M1")
                .to(NUMBER)
                .from(NUMBER)
                .date(DATE)
                .readStatus(ReadStatus.DELETED_UNREAD),
            "8c88 8d92" + ID + TO + FROM + DATED + "9b81"),
        of(
            ForwardReq.builder().transactionId("T").bcc("b@example.com").contentLocation(URL),
            "8c89" + START + "890181 81 {b@example.com}00" + LOCATION),
        of(
            ForwardConf.builder()
                .transactionId("T")
                .responseStatus(ResponseStatus.PERMANENT_SERVICE_DENIED)
                .responseText("no"),
            "8c8a" + START + "92e1 93 {no}00"),
        of(
            MboxStoreReq.builder()
                .transactionId("T")
                .contentLocation(URL)
                .mmState(MmState.RETRIEVED),
            "8c8b" + START + LOCATION + "a383"),
        of(
            MboxStoreConf.builder()
                .transactionId("T")
                .storeStatus(StoreStatus.PERMANENT_MMBOX_FULL),
            "8c8c" + START + "a5e4"),
        of(
            MboxViewReq.builder().transactionId("T").start(1).limit(200).totals(true),
            "8c8d" + START + "af81 b301c8 a980"),
        of(
            MboxViewConf.builder()
                .transactionId("T")
                .responseStatus(ResponseStatus.OK)
                .messageCount(1)
                .parts(
                    List.of(
                        Part.builder()
                            .contentType(ContentType.MMS_MESSAGE)
                            .data(described)
                            .build())),
            "8c8e" + START + "9280 ad81 84a3 01" + Wire.part("be", DESCR)),
        of(
            MboxUploadReq.builder()
                .transactionId("T")
                .mmState(MmState.DRAFT)
                .body(ContentType.MMS_MESSAGE, described),
            "8c8f" + START + "a380 84be" + DESCR),
        of(
            MboxUploadConf.builder()
                .transactionId("T")
                .storeStatus(StoreStatus.OK)
                .contentLocation(URL),
            "8c90" + START + "a580" + LOCATION),
        of(
            MboxDeleteReq.builder().transactionId("T").contentLocation(URL),
            "8c91" + START + LOCATION),
        of(
            MboxDeleteConf.builder()
                .transactionId("T")
                .contentLocation(new Numbered<>(1, URL))
                .responseStatus(new Numbered<>(1, ResponseStatus.PERMANENT_MESSAGE_NOT_FOUND))
                .responseText(new Numbered<>(1, "no")),
            "8c92" + START + "83 17 81 {" + URL + "}00 92 02 81e4 93 04 81 {no}00"),
        of(descr, DESCR),
        of(
            DeleteReq.builder().version(MmsVersion.V1_3).transactionId("T").contentLocation(URL),
            "8c94" + START_1_3 + LOCATION),
        of(
            DeleteConf.builder()
                .version(MmsVersion.V1_3)
                .transactionId("T")
                .responseStatus(new Numbered<>(0, ResponseStatus.OK)),
            "8c95" + START_1_3 + "92 02 8080"),
        of(
            CancelReq.builder().version(MmsVersion.V1_3).transactionId("T").cancelId("M1"),
            "8c96" + START_1_3 + "be {M1}00"),
        of(
            CancelConf.builder()
                .version(MmsVersion.V1_3)
                .transactionId("T")
                .cancelStatus(CancelStatus.RECEIVED),
            "8c97" + START_1_3 + "bf80"));
  }

  private static Sample of(PduBuilder<?, ?> builder, String spelling) {
    return new Sample(builder.build(), Wire.bytes(spelling));
  }

  @Override
  public String toString() {
    return pdu.type().label();
  }
}
