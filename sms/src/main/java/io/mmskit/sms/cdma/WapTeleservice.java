package io.mmskit.sms.cdma;

import io.mmskit.core.Bytes;
import io.mmskit.core.DecodeException;
import io.mmskit.core.internal.ByteReader;
import io.mmskit.core.internal.ByteWriter;
import io.mmskit.sms.gsm.Encoding;
import io.mmskit.sms.gsm.UserData;
import io.mmskit.sms.gsm.UserDataHeader;
import io.mmskit.sms.gsm.UserDataHeader.Concatenation;
import io.mmskit.sms.gsm.UserDataHeader.Ports;
import io.mmskit.sms.internal.Checks;
import java.util.ArrayList;
import java.util.List;

/**
 * WDP over CDMA SMS (WAP-259, 6.5). The datagram opens with its source and destination port, so
 * only the first segment has them.
 *
 * <pre>type 00 | total | number, from 0 | a piece of the datagram</pre>
 */
final class WapTeleservice {
  private static final int WDP = 0;
  private static final int PIECE = 137;

  private WapTeleservice() {}

  static UserData read(Bytes segment, int messageId) throws DecodeException {
    ByteReader in = new ByteReader(segment);
    if (in.octet("type") != WDP) {
      throw in.error("type", "not WDP");
    }
    int total = in.octet("total");
    int number = in.octet("number");
    if (number >= total) {
      throw in.error("number", number + " is not below the total of " + total);
    }
    UserDataHeader header =
        UserDataHeader.EMPTY.with(new Concatenation(messageId, total, number + 1));
    if (number == 0) {
      int source = in.uint16("source port");
      header = header.with(new Ports(in.uint16("destination port"), source));
    }
    return UserData.of(header, Encoding.EIGHT_BIT, in.rest());
  }

  static List<CdmaPdu> split(String from, int messageId, int destination, int source, Bytes data) {
    Bytes datagram =
        new ByteWriter()
            .uint16(Checks.range("the source port", source, 0, 0xFFFF))
            .uint16(Checks.range("the destination port", destination, 0, 0xFFFF))
            .bytes(data)
            .toBytes();
    int total = Checks.octet("the number of segments", (datagram.size() + PIECE - 1) / PIECE);
    List<CdmaPdu> pdus = new ArrayList<>();
    for (int number = 0; number < total; number++) {
      Bytes piece = datagram.slice(number * PIECE, Math.min(datagram.size(), (number + 1) * PIECE));
      Bytes segment = new ByteWriter().octet(WDP).octet(total).octet(number).bytes(piece).toBytes();
      BearerData bearerData =
          BearerData.builder(BearerData.Type.DELIVER, messageId)
              .userData(UserData.of(UserDataHeader.EMPTY, Encoding.EIGHT_BIT, segment))
              .build();
      pdus.add(CdmaPdu.builder(CdmaPdu.WAP, bearerData).from(from).build());
    }
    return List.copyOf(pdus);
  }
}
