package io.mmskit.sms.gsm;

import io.mmskit.core.Bytes;
import io.mmskit.core.Warning;
import io.mmskit.core.internal.ByteWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * A transfer-layer PDU of TS 23.040, from {@link GsmParser} or a builder. It keeps its octets, and
 * equal octets mean equal PDUs.
 */
public abstract sealed class GsmPdu
    permits SmsDeliver, SmsSubmit, SmsStatusReport, SmsCommand, SmsTransferReport {
  static final int DELIVER = 0;
  static final int SUBMIT = 1;
  static final int STATUS_OR_COMMAND = 2;

  /** TP-MMS, which is set when no more messages wait, or in a submit TP-RD. */
  static final int NO_MORE_OR_REJECT = 0x04;

  /** TP-SRR, TP-SRI or TP-SRQ. */
  static final int STATUS_REPORT = 0x20;

  static final int HAS_HEADER = 0x40;
  static final int REPLY_PATH = 0x80;

  private final Bytes input;
  private final int tpduStart;
  private final @Nullable GsmAddress smsc;
  private final int firstOctet;
  private final int protocolId;
  private final DataCoding dataCoding;
  private final UserData userData;
  private final List<Warning> warnings;

  /** Takes the shared fields from a reader that has come to the PDU's end. */
  GsmPdu(TpduReader reader) {
    warnings = reader.finish();
    input = reader.decoding.input;
    tpduStart = reader.tpduStart;
    smsc = reader.smsc;
    firstOctet = reader.firstOctet;
    protocolId = reader.protocolId;
    dataCoding = reader.dataCoding;
    userData = reader.userData;
  }

  /** The octets as a modem has them: the SMS centre's address, or 00, and then the TPDU. */
  public final Bytes bytes() {
    return tpduStart > 0 ? input : new ByteWriter().octet(0).bytes(input).toBytes();
  }

  /** The octets without the SMS centre's address. */
  public final Bytes tpdu() {
    return input.slice(tpduStart, input.size());
  }

  public final Optional<GsmAddress> smsc() {
    return Optional.ofNullable(smsc);
  }

  /** TP-PID; 0 where a report leaves it out. */
  public final int protocolId() {
    return protocolId;
  }

  /** TP-DCS; 0 where a report leaves it out, and 8-bit for a command's data. */
  public final DataCoding dataCoding() {
    return dataCoding;
  }

  /** TP-UD, or a command's TP-CD; {@link UserData#EMPTY} where a report leaves it out. */
  public final UserData userData() {
    return userData;
  }

  /** What the header and the coding scheme say is waiting; the header's counts go first. */
  public List<MessageWaiting> messagesWaiting() {
    List<MessageWaiting> found = new ArrayList<>(userData.header().messagesWaiting());
    dataCoding.messageWaiting().ifPresent(found::add);
    return List.copyOf(found);
  }

  public final List<Warning> warnings() {
    return warnings;
  }

  final boolean flag(int mask) {
    return (firstOctet & mask) != 0;
  }

  @Override
  public final boolean equals(@Nullable Object other) {
    return other instanceof GsmPdu that
        && getClass() == that.getClass()
        && bytes().equals(that.bytes());
  }

  @Override
  public final int hashCode() {
    return bytes().hashCode();
  }

  @Override
  public final String toString() {
    return getClass().getSimpleName() + " " + bytes().hex();
  }
}
