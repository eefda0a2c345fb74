package io.mmskit.sms;

import io.mmskit.core.Bytes;
import io.mmskit.core.DecodeException;
import io.mmskit.core.DecodeOptions;
import io.mmskit.core.Warning;
import io.mmskit.sms.gsm.GsmParser;
import io.mmskit.sms.gsm.GsmPdu;
import io.mmskit.sms.gsm.MessageWaiting;
import io.mmskit.sms.gsm.SmsDeliver;
import io.mmskit.sms.gsm.SmsSubmit;
import io.mmskit.sms.gsm.UserData;
import io.mmskit.sms.gsm.UserDataHeader.Concatenation;
import io.mmskit.sms.internal.Digest;
import java.time.OffsetDateTime;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import org.jspecify.annotations.Nullable;

/**
 * One PDU of a message, whatever its format. A short message is segment 1 of 1.
 *
 * <p>To keep segments in a database, store {@link #format} and {@link #pdu} under {@link #key},
 * drop repeats by {@link #fingerprint}, and give all that share a key to {@link SmsMessage#group}.
 */
public final class SmsSegment {
  private static final Concatenation WHOLE = new Concatenation(0, 1, 1);

  private final SmsFormat format;
  private final GsmPdu gsm;
  private final Concatenation place;

  private SmsSegment(SmsFormat format, GsmPdu gsm) {
    this.format = format;
    this.gsm = gsm;
    this.place = userData().header().concatenation().orElse(WHOLE);
  }

  /** Reads a deliver or a submit from a copy of the array. */
  public static SmsSegment parse(SmsFormat format, byte[] pdu) throws DecodeException {
    return parse(format, Bytes.copyOf(pdu), DecodeOptions.DEFAULT);
  }

  /** Reads a deliver or a submit. Any other PDU, such as a status report, is refused. */
  public static SmsSegment parse(SmsFormat format, Bytes pdu, DecodeOptions options)
      throws DecodeException {
    GsmPdu gsm =
        format == SmsFormat.GSM ? GsmParser.parse(pdu, options) : GsmParser.parseTpdu(pdu, options);
    if (!carriesMessage(gsm)) {
      throw new DecodeException(
          "TP-MTI", pdu.size() - gsm.tpdu().size(), "a status report, not a message");
    }
    return new SmsSegment(format, gsm);
  }

  /** The segment that a deliver or a submit is; empty for any other PDU. */
  public static Optional<SmsSegment> of(GsmPdu pdu) {
    return carriesMessage(pdu) ? Optional.of(new SmsSegment(SmsFormat.GSM, pdu)) : Optional.empty();
  }

  private static boolean carriesMessage(GsmPdu pdu) {
    return pdu instanceof SmsDeliver || pdu instanceof SmsSubmit;
  }

  public SmsFormat format() {
    return format;
  }

  /** The octets from which {@link #parse} makes this segment again. */
  public Bytes pdu() {
    return format == SmsFormat.GSM ? gsm.bytes() : gsm.tpdu();
  }

  /** The PDU with all its fields, if the format is one of GSM's. */
  public Optional<GsmPdu> gsm() {
    return Optional.of(gsm);
  }

  /**
   * 32 hex digits that are equal for the segments of one message, in any process. A later message
   * has them too if its sender uses the reference again; {@link SmsMessage#group} tells them apart.
   */
  public String key() {
    return total() == 1
        ? fingerprint()
        : Digest.of(format == SmsFormat.CDMA, from(), to(), place.reference(), total());
  }

  /**
   * 32 hex digits that are equal when the network repeats a PDU, even through another SMS centre.
   * The same text sent again has another time stamp, and so another fingerprint.
   */
  public String fingerprint() {
    Object identity = gsm instanceof SmsSubmit submit ? submit.reference() : timestamp();
    return Digest.of(
        from(), to(), identity, gsm.protocolId(), gsm.dataCoding().code(), userData().encode());
  }

  /** From 1 to {@link #total}. */
  public int index() {
    return place.index();
  }

  public int total() {
    return place.total();
  }

  /** The sender of a deliver: a number, with {@code +} if it is international, or a name. */
  public Optional<String> from() {
    return gsm instanceof SmsDeliver pdu ? Optional.of(pdu.from().value()) : Optional.empty();
  }

  /** The recipient of a submit. */
  public Optional<String> to() {
    return gsm instanceof SmsSubmit pdu ? Optional.of(pdu.to().value()) : Optional.empty();
  }

  /** When the SMS centre took it. */
  public Optional<OffsetDateTime> timestamp() {
    return gsm instanceof SmsDeliver pdu ? pdu.timestamp() : Optional.empty();
  }

  /** This segment's share of the message. */
  public UserData userData() {
    return gsm.userData();
  }

  public List<Warning> warnings() {
    return gsm.warnings();
  }

  OptionalInt messageClass() {
    return gsm.dataCoding().messageClass();
  }

  boolean isForDevice() {
    return false;
  }

  List<MessageWaiting> messagesWaiting() {
    return gsm.messagesWaiting();
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof SmsSegment that && format == that.format && pdu().equals(that.pdu());
  }

  @Override
  public int hashCode() {
    return pdu().hashCode();
  }

  @Override
  public String toString() {
    return format + " segment " + index() + " of " + total();
  }
}
