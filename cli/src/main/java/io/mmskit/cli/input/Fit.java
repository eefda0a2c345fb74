package io.mmskit.cli.input;

import io.mmskit.core.Bytes;
import io.mmskit.core.DecodeException;
import io.mmskit.core.DecodeOptions;
import io.mmskit.core.Warning;
import io.mmskit.pdu.GenericPdu;
import io.mmskit.pdu.PduParser;
import io.mmskit.sms.broadcast.CellBroadcast;
import io.mmskit.wap.OtherPush;
import io.mmskit.wap.PushParser;
import io.mmskit.wap.WapPush;
import java.util.List;

/**
 * How well octets suit a form, from worst to best. The decoders are lenient and the short forms
 * have no signature, so that something decodes is not enough: its lengths have to add up.
 */
enum Fit {
  NONE,
  /** It decodes, but so might much else. */
  LOOSE,
  /** It decodes to its last octet, with warnings. */
  ODD,
  CLEAN;

  static final int PAGE_SIZE = 88;

  /** A line end or a terminator that was saved along with an SMS. */
  private static final int MOST_STRAY_OCTETS = 4;

  boolean isAtLeast(Fit other) {
    return compareTo(other) >= 0;
  }

  static Fit of(Form form, Bytes octets, DecodeOptions options) {
    try {
      return switch (form) {
        case MMS -> ofMms(PduParser.parse(octets, options));
        case PUSH -> ofPush(PushParser.parse(octets, options));
        case SMS, TPDU, CDMA, CDMA_BEARER -> ofShortMessage(form, octets, options);
        case USER_DATA -> form.read(octets, options).isEmpty() ? ODD : LOOSE;
        case CBS -> ofPage(octets, form.read(octets, options));
        case CBS_UMTS ->
            7 + 83 * CellBroadcast.parseUmts(octets, options).total() == octets.size()
                ? CLEAN
                : LOOSE;
      };
    } catch (DecodeException e) {
      return NONE;
    }
  }

  private static Fit ofMms(GenericPdu pdu) {
    if (!pdu.missingFields().isEmpty()) {
      return LOOSE;
    }
    return pdu.warnings().isEmpty() ? CLEAN : ODD;
  }

  private static Fit ofPush(WapPush push) {
    if (!(push instanceof OtherPush)) {
      return CLEAN;
    }
    return push.warnings().isEmpty() ? ODD : NONE;
  }

  private static Fit ofPage(Bytes octets, List<Warning> warnings) {
    if (octets.size() > PAGE_SIZE) {
      return NONE;
    }
    return octets.size() == PAGE_SIZE && warnings.isEmpty() ? ODD : LOOSE;
  }

  private static Fit ofShortMessage(Form form, Bytes octets, DecodeOptions options)
      throws DecodeException {
    int warnings = form.read(octets, options).size();
    if (warnings == 0) {
      return CLEAN;
    }
    for (int stray = 0; stray <= MOST_STRAY_OCTETS && stray < octets.size(); stray++) {
      try {
        form.read(octets.slice(0, octets.size() - stray - 1), options);
      } catch (DecodeException needsThatOctet) {
        return stray == 0 ? ODD : warnings == 1 ? LOOSE : NONE;
      }
    }
    return NONE;
  }
}
