package io.mmskit.wap;

import io.mmskit.core.Bytes;
import io.mmskit.core.WspHeaders;
import io.mmskit.core.internal.ByteWriter;
import io.mmskit.core.internal.ContentTypeCodec;
import io.mmskit.core.internal.WspEncoder;
import io.mmskit.core.internal.WspHeaderCodec;
import io.mmskit.pdu.GenericPdu;
import io.mmskit.sms.SmsMessage;
import io.mmskit.sms.gsm.SmsSplitter;

/**
 * Encodes a push, as octets or as SMS. Immutable.
 *
 * <pre>{@code
 * List<SmsDeliver> segments =
 *     PushComposer.of(notification).toSms().reference(7).deliverFrom("+15555550100", time);
 * }</pre>
 */
public final class PushComposer {
  /** The port of connectionless WSP, from which pushes come. */
  private static final int SOURCE_PORT = 9200;

  private final WapPush push;
  private final int transactionId;
  private final WspHeaders headers;

  private PushComposer(WapPush push, int transactionId, WspHeaders headers) {
    this.push = push;
    this.transactionId = transactionId;
    this.headers = headers;
  }

  /** Starts from the push's own transaction id and headers. */
  public static PushComposer of(WapPush push) {
    return new PushComposer(push, push.transactionId(), push.headers());
  }

  /** Short for {@code of(MmsPush.of(pdu))}. */
  public static PushComposer of(GenericPdu pdu) {
    return of(MmsPush.of(pdu));
  }

  /**
   * A copy with another WSP transaction id.
   *
   * @throws IllegalArgumentException unless it is from 0 to 255
   */
  public PushComposer withTransactionId(int id) {
    if (id < 0 || id > 0xFF) {
      throw new IllegalArgumentException("a push's transaction id is from 0 to 255, not " + id);
    }
    return new PushComposer(push, id, headers);
  }

  /** A copy with this header, such as {@code X-Wap-Application-Id}, in place of any such. */
  public PushComposer withHeader(String name, String value) {
    return new PushComposer(push, transactionId, headers.with(name, value));
  }

  public byte[] toByteArray() {
    ByteWriter block = new ByteWriter();
    ContentTypeCodec.write(block, push.contentType());
    WspHeaderCodec.write(block, headers);
    ByteWriter out = new ByteWriter().octet(transactionId).octet(EnvelopeParser.PUSH);
    WspEncoder.uintvar(out, block.size());
    return out.bytes(block).bytes(push.body()).toByteArray();
  }

  /** A splitter that holds the push, addressed to port 2948, to make delivers or submits of. */
  public SmsSplitter toSms() {
    return SmsSplitter.data(Bytes.wrap(toByteArray())).ports(SmsMessage.WAP_PUSH_PORT, SOURCE_PORT);
  }
}
