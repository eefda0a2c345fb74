package io.mmskit.sms;

import io.mmskit.core.Bytes;
import io.mmskit.sms.gsm.Encoding;
import io.mmskit.sms.gsm.GsmAddress;
import io.mmskit.sms.gsm.SmsDeliver;
import io.mmskit.sms.gsm.UserData;
import io.mmskit.sms.gsm.UserDataHeader;
import io.mmskit.sms.gsm.UserDataHeader.Concatenation;
import java.time.OffsetDateTime;

/** Fixtures. */
final class Segments {
  static final String SENDER = "+15555550123";
  static final OffsetDateTime TIME = OffsetDateTime.parse("2026-03-04T05:06:07-07:00");

  private Segments() {}

  static SmsDeliver.Builder deliver() {
    return deliver(SENDER);
  }

  static SmsDeliver.Builder deliver(String from) {
    return SmsDeliver.builder(GsmAddress.of(from), TIME);
  }

  static SmsSegment of(SmsDeliver.Builder builder) {
    return SmsSegment.of(builder.build()).orElseThrow();
  }

  static UserData piece(int index, int total, Encoding encoding, String hex) {
    return UserData.of(
        UserDataHeader.EMPTY.with(new Concatenation(7, total, index)),
        encoding,
        Bytes.fromHex(hex));
  }

  /** One of two segments under reference 7, holding one letter, sent some seconds after TIME. */
  static SmsSegment half(int index, char letter, long seconds) {
    return of(
        SmsDeliver.builder(GsmAddress.of(SENDER), TIME.plusSeconds(seconds))
            .userData(piece(index, 2, Encoding.GSM7, Integer.toHexString(letter))));
  }
}
