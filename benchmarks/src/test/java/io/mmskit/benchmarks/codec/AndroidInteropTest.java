package io.mmskit.benchmarks.codec;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.android.mms.pdu.EncodedStringValue;
import com.google.android.mms.pdu.GenericPdu;
import com.google.android.mms.pdu.PduBody;
import com.google.android.mms.pdu.PduHeaders;
import io.mmskit.core.DecodeException;
import io.mmskit.pdu.AcknowledgeInd;
import io.mmskit.pdu.DeliveryInd;
import io.mmskit.pdu.NotifyRespInd;
import io.mmskit.pdu.Part;
import io.mmskit.pdu.PduBuilder;
import io.mmskit.pdu.PduComposer;
import io.mmskit.pdu.PduParser;
import io.mmskit.pdu.Presentation;
import io.mmskit.pdu.ReadOrigInd;
import io.mmskit.pdu.ReadRecInd;
import io.mmskit.pdu.ReadStatus;
import io.mmskit.pdu.ResponseStatus;
import io.mmskit.pdu.SendConf;
import io.mmskit.pdu.SendReq;
import io.mmskit.pdu.Status;
import java.time.Instant;
import java.util.List;
import org.junit.jupiter.api.Test;

/**
 * Android's parser reads each type that it knows as we compose it, and we read what it composes.
 */
class AndroidInteropTest {
  private static final Instant DATE = Instant.ofEpochSecond(1_777_613_400);

  @Test
  void sendReq() {
    List<Part> parts = Presentation.withSmil(Messages.parts(Messages.attachments().subList(1, 3)));
    String subject = "Привет 😀, long enough to need a quoted length";
    var read =
        (com.google.android.mms.pdu.SendReq)
            android(
                SendReq.builder()
                    .transactionId("T")
                    .to(Messages.TO)
                    .to("a@example.com")
                    .subject(subject)
                    .readReport(true)
                    .parts(parts));

    assertThat(read.getSubject().getString()).isEqualTo(subject);
    assertThat(read.getTo())
        .extracting(EncodedStringValue::getString)
        .containsExactly("+15555550123", "a@example.com");
    assertThat(read.getReadReport()).isEqualTo(PduHeaders.VALUE_YES);
    assertSame(read.getBody(), parts);
    assertThat(read.getBody().getPart(1).getName()).asString(US_ASCII).isEqualTo("lake.jpg");
    assertThat(read.getBody().getPart(2).getCharset()).isEqualTo(106);
  }

  @Test
  void retrieveConf() {
    var read = (com.google.android.mms.pdu.RetrieveConf) AndroidMms.parse(Messages.retrieveConf());

    assertThat(read.getFrom().getString()).isEqualTo("+15555550100");
    assertThat(read.getDate()).isEqualTo(DATE.getEpochSecond());
    assertSame(read.getBody(), Messages.parts(Messages.attachments()));
  }

  @Test
  void notificationInd() {
    var read =
        (com.google.android.mms.pdu.NotificationInd) AndroidMms.parse(Messages.notification());

    assertThat(Messages.notification()).hasSizeBetween(120, 140);
    assertThat(read.getContentLocation()).asString(US_ASCII).isEqualTo(Messages.LOCATION);
    assertThat(read.getMessageSize()).isEqualTo(307_200);
    assertThat(read.getMessageClass()).asString(US_ASCII).isEqualTo("personal");
  }

  @Test
  void answers() {
    var conf =
        (com.google.android.mms.pdu.SendConf)
            android(
                SendConf.builder()
                    .transactionId("T")
                    .responseStatus(ResponseStatus.TRANSIENT_NETWORK_PROBLEM));
    var response =
        (com.google.android.mms.pdu.NotifyRespInd)
            android(NotifyRespInd.builder().transactionId("T").status(Status.DEFERRED));
    var acknowledgement =
        (com.google.android.mms.pdu.AcknowledgeInd)
            android(AcknowledgeInd.builder().transactionId("T"));

    assertThat(conf.getResponseStatus())
        .isEqualTo(PduHeaders.RESPONSE_STATUS_ERROR_TRANSIENT_NETWORK_PROBLEM);
    assertThat(response.getStatus()).isEqualTo(PduHeaders.STATUS_DEFERRED);
    assertThat(acknowledgement.getTransactionId()).asString(US_ASCII).isEqualTo("T");
  }

  @Test
  void reports() {
    var delivery =
        (com.google.android.mms.pdu.DeliveryInd)
            android(
                DeliveryInd.builder()
                    .messageId("M")
                    .to(Messages.TO)
                    .date(DATE)
                    .status(Status.EXPIRED));
    var sent =
        (com.google.android.mms.pdu.ReadRecInd)
            android(
                ReadRecInd.builder().messageId("M").to(Messages.TO).readStatus(ReadStatus.READ));
    var received =
        (com.google.android.mms.pdu.ReadOrigInd)
            android(
                ReadOrigInd.builder()
                    .messageId("M")
                    .to(Messages.TO)
                    .from(Messages.FROM)
                    .date(DATE)
                    .readStatus(ReadStatus.DELETED_UNREAD));

    assertThat(delivery.getStatus()).isEqualTo(PduHeaders.STATUS_EXPIRED);
    assertThat(sent.getReadStatus()).isEqualTo(PduHeaders.READ_STATUS_READ);
    assertThat(received.getReadStatus())
        .isEqualTo(PduHeaders.READ_STATUS__DELETED_WITHOUT_BEING_READ);
  }

  @Test
  void bothSidesOfTheBenchmarkComposeTheSameMessage() throws DecodeException {
    SendReq ours = (SendReq) PduParser.parse(new ComposeSend().mmskit());
    SendReq theirs = (SendReq) PduParser.parse(new ComposeSend().android());

    assertThat(theirs.warnings()).isEmpty();
    assertThat(theirs.to()).isEqualTo(ours.to());
    assertThat(theirs.subject()).isEqualTo(ours.subject());
    assertThat(theirs.parts())
        .map(Part::data)
        .isEqualTo(ours.parts().stream().map(Part::data).toList());
  }

  private static GenericPdu android(PduBuilder<?, ?> builder) {
    return AndroidMms.parse(PduComposer.compose(builder.build()));
  }

  private static void assertSame(PduBody body, List<Part> parts) {
    assertThat(body.getPartsNum()).isEqualTo(parts.size());
    for (Part part : parts) {
      var read = body.getPartByContentId(part.contentId().orElseThrow());
      assertThat(read.getContentType())
          .asString(US_ASCII)
          .isEqualTo(part.contentType().mediaType());
      assertThat(read.getContentLocation())
          .asString(US_ASCII)
          .isEqualTo(part.contentLocation().orElseThrow());
      assertThat(read.getData()).isEqualTo(part.data().toByteArray());
    }
  }
}
