package io.mmskit.benchmarks.codec;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.mmskit.core.Bytes;
import io.mmskit.core.ContentType;
import io.mmskit.pdu.MessageClass;
import io.mmskit.pdu.MmsTime;
import io.mmskit.pdu.NotificationInd;
import io.mmskit.pdu.Part;
import io.mmskit.pdu.PduComposer;
import io.mmskit.pdu.Priority;
import io.mmskit.pdu.RetrieveConf;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;

/** The messages that both sides work on. */
final class Messages {
  static final String TRANSACTION_ID = "T18c2f4a7b3e";
  static final String FROM = "+15555550100/TYPE=PLMN";
  static final String TO = "+15555550123/TYPE=PLMN";
  static final String SUBJECT = "Lake at dawn";
  static final String LOCATION = "http://mmsc.example:8002/mms/get?id=18c2f4a7b3e90d15";

  /** A part as an application has it, before either library sees it. */
  static final class Attachment {
    final String type;
    final String name;
    final String id;
    final byte[] data;

    Attachment(String type, String name, byte[] data) {
      this.type = type;
      this.name = name;
      this.id = "<" + name + ">";
      this.data = data;
    }

    boolean isText() {
      return type.equals("text/plain");
    }
  }

  private Messages() {}

  static byte[] notification() {
    return PduComposer.compose(
        NotificationInd.builder()
            .transactionId(TRANSACTION_ID)
            .from(FROM)
            .subject(SUBJECT)
            .messageClass(MessageClass.PERSONAL)
            .messageSize(307_200)
            .expiry(MmsTime.after(Duration.ofDays(7)))
            .contentLocation(LOCATION)
            .build());
  }

  static byte[] retrieveConf() {
    return PduComposer.compose(
        RetrieveConf.builder()
            .transactionId(TRANSACTION_ID)
            .messageId("18c2f4a7b3e90d15@mmsc.example")
            .date(Instant.parse("2026-05-01T05:30:00Z"))
            .from(FROM)
            .to(TO)
            .subject(SUBJECT)
            .messageClass(MessageClass.PERSONAL)
            .priority(Priority.NORMAL)
            .parts(parts(attachments()))
            .build());
  }

  /** SMIL, a picture and a text: 300 KB in all. */
  static List<Attachment> attachments() {
    byte[] picture = new byte[306_500];
    new Random(1).nextBytes(picture);
    String smil =
        """
        <smil><head><layout><root-layout width="320" height="480"/>
        <region id="Image" top="0" height="320"/><region id="Text" top="320" height="160"/>
        </layout></head><body><par dur="5000ms"><img src="lake.jpg" region="Image"/>
        <text src="text.txt" region="Text"/></par></body></smil>
        """;
    String text = "Up at five for this, and it was worth it. Café opens at seven!";
    return List.of(
        new Attachment("application/smil", "smil.xml", smil.getBytes(UTF_8)),
        new Attachment("image/jpeg", "lake.jpg", picture),
        new Attachment("text/plain", "text.txt", text.getBytes(UTF_8)));
  }

  static List<Part> parts(List<Attachment> attachments) {
    List<Part> parts = new ArrayList<>();
    for (Attachment attachment : attachments) {
      parts.add(
          Part.builder()
              .contentType(
                  attachment.isText() ? ContentType.TEXT_UTF_8 : ContentType.of(attachment.type))
              .fileName(attachment.name)
              .contentId(attachment.id)
              .contentLocation(attachment.name)
              .data(Bytes.wrap(attachment.data))
              .build());
    }
    return parts;
  }
}
