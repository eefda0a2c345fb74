package io.mmskit.sms.gsm;

import io.mmskit.core.Bytes;
import io.mmskit.core.DecodeException;
import io.mmskit.core.DecodeOptions;

/**
 * Reads an {@link SmsDeliver}, {@link SmsSubmit} or {@link SmsStatusReport}: the three PDUs that a
 * modem stores and that their first octet tells apart. The others share those codes, so {@link
 * SmsCommand} and {@link SmsTransferReport} have parsers of their own.
 *
 * <p>An array is copied; {@link Bytes} are kept as a view.
 */
public final class GsmParser {
  private GsmParser() {}

  /** Reads the SMS centre's address and the TPDU, as a modem or Android gives them. */
  public static GsmPdu parse(byte[] pdu) throws DecodeException {
    return parse(Bytes.copyOf(pdu), DecodeOptions.DEFAULT);
  }

  /** Reads the SMS centre's address and the TPDU, as a modem or Android gives them. */
  public static GsmPdu parse(Bytes pdu, DecodeOptions options) throws DecodeException {
    return read(new TpduReader(pdu, true, options));
  }

  /** Reads a TPDU with nothing ahead of it. */
  public static GsmPdu parseTpdu(byte[] tpdu) throws DecodeException {
    return parseTpdu(Bytes.copyOf(tpdu), DecodeOptions.DEFAULT);
  }

  /** Reads a TPDU with nothing ahead of it. */
  public static GsmPdu parseTpdu(Bytes tpdu, DecodeOptions options) throws DecodeException {
    return read(new TpduReader(tpdu, false, options));
  }

  private static GsmPdu read(TpduReader reader) throws DecodeException {
    return switch (reader.messageType()) {
      case GsmPdu.DELIVER -> SmsDeliver.read(reader);
      case GsmPdu.SUBMIT -> SmsSubmit.read(reader);
      case GsmPdu.STATUS_OR_COMMAND -> SmsStatusReport.read(reader);
      default -> {
        // TS 23.040, 9.2.3.1.
        reader.decoding.context.warn(
            "TP-MTI", reader.tpduStart, "reserved, so read as SMS-DELIVER");
        yield SmsDeliver.read(reader);
      }
    };
  }
}
