package io.mmskit.transaction;

import io.mmskit.pdu.GenericPdu;
import io.mmskit.pdu.MessageClass;
import io.mmskit.pdu.MmsTime;
import io.mmskit.pdu.NotificationInd;
import io.mmskit.pdu.Part;
import io.mmskit.pdu.PduComposer;
import io.mmskit.pdu.ResponseStatus;
import io.mmskit.pdu.RetrieveConf;
import io.mmskit.pdu.SendConf;
import io.mmskit.sms.gsm.SmsSplitter;
import io.mmskit.wap.PushComposer;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.List;

/** What a network sends. A message's name is its location's path, its text and part of its ids. */
final class Pdus {
  static final String MMSC = "http://mmsc.example/mms";
  static final String ME = "+12025550100";
  static final String ANN = "+12025550101";
  static final String BOB = "+12025550102";
  static final String PLMN = "/TYPE=PLMN";

  private Pdus() {}

  static NotificationInd.Builder notification(String name) {
    return NotificationInd.builder()
        .transactionId("N-" + name)
        .from(ANN + PLMN)
        .messageClass(MessageClass.PERSONAL)
        .messageSize(1000)
        .expiry(MmsTime.after(Duration.ofDays(7)))
        .contentLocation("http://mmsc.example/" + name);
  }

  static RetrieveConf.Builder message(String name) {
    return RetrieveConf.builder()
        .transactionId("R-" + name)
        .messageId("M-" + name)
        .date(ManualClock.START)
        .from(ANN + PLMN)
        .to(ME + PLMN)
        .parts(List.of(Part.builder().text(name).build()));
  }

  static SendConf.Builder confirmation(GenericPdu request, ResponseStatus status) {
    return SendConf.builder()
        .transactionId(request.transactionId().orElseThrow())
        .responseStatus(status)
        .messageId("M-" + text(request));
  }

  /** The text of a message's last part. */
  static String text(GenericPdu message) {
    List<Part> parts = message.parts();
    return parts.isEmpty() ? "" : parts.get(parts.size() - 1).text().orElse("");
  }

  static byte[] bytes(GenericPdu pdu) {
    return PduComposer.compose(pdu);
  }

  static List<byte[]> pushSms(GenericPdu pdu, int reference, Instant time) {
    return deliver(PushComposer.of(pdu).toSms().reference(reference), "5550199", time);
  }

  static List<byte[]> deliver(SmsSplitter content, String from, Instant time) {
    return content.deliverFrom(from, time.atOffset(ZoneOffset.UTC)).stream()
        .map(segment -> segment.bytes().toByteArray())
        .toList();
  }
}
