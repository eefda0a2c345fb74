package io.mmskit.benchmarks.codec;

import static java.nio.charset.StandardCharsets.US_ASCII;

import android.content.Context;
import com.google.android.mms.pdu.CharacterSets;
import com.google.android.mms.pdu.EncodedStringValue;
import com.google.android.mms.pdu.PduBody;
import com.google.android.mms.pdu.PduPart;
import io.mmskit.benchmarks.codec.Messages.Attachment;
import io.mmskit.pdu.PduComposer;
import io.mmskit.pdu.SendReq;
import java.util.List;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;

/** Composes an m-send-req of 300 KB, built beforehand, to a byte array. */
@State(Scope.Thread)
public class ComposeSend {
  private final SendReq ours = buildOurs(Messages.attachments());
  private final com.google.android.mms.pdu.SendReq theirs = buildTheirs(Messages.attachments());
  private final Context context = AndroidMms.context();

  @Benchmark
  public byte[] mmskit() {
    return PduComposer.compose(ours);
  }

  @Benchmark
  public byte[] android() {
    return new com.google.android.mms.pdu.PduComposer(context, theirs).make();
  }

  private static SendReq buildOurs(List<Attachment> attachments) {
    return SendReq.builder()
        .transactionId(Messages.TRANSACTION_ID)
        .to(Messages.TO)
        .subject(Messages.SUBJECT)
        .parts(Messages.parts(attachments))
        .build();
  }

  private static com.google.android.mms.pdu.SendReq buildTheirs(List<Attachment> attachments) {
    PduBody body = new PduBody();
    for (Attachment attachment : attachments) {
      PduPart part = new PduPart();
      part.setContentType(attachment.type.getBytes(US_ASCII));
      if (attachment.isText()) {
        part.setCharset(CharacterSets.UTF_8);
      }
      part.setName(attachment.name.getBytes(US_ASCII));
      part.setContentId(attachment.id.getBytes(US_ASCII));
      part.setContentLocation(attachment.name.getBytes(US_ASCII));
      part.setData(attachment.data);
      body.addPart(part);
    }
    var request = new com.google.android.mms.pdu.SendReq();
    request.setTransactionId(Messages.TRANSACTION_ID.getBytes(US_ASCII));
    // Android's composer adds the address type itself.
    request.addTo(new EncodedStringValue(Messages.TO.replace("/TYPE=PLMN", "")));
    request.setSubject(new EncodedStringValue(Messages.SUBJECT));
    request.setBody(body);
    return request;
  }
}
