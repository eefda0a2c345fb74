package io.mmskit.wap;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.mmskit.core.Bytes;
import io.mmskit.core.DecodeException;
import io.mmskit.core.DecodeOptions;
import java.util.List;

/** Pushes as literal octets. */
final class Samples {
  /** Version 1.3, id T1, personal, 1,024 bytes, 7 days, at {@code http://m/1}. */
  static final String NOTIFICATION =
      "8C82 98543100 8D93 8A80 8E020400 88058103093A80 83" + text("http://m/1");

  static final String MMS = "01 06 03 BE AF84" + NOTIFICATION;

  /** {@code http://a.com/}, created 1999-06-25, "Hi". */
  static final String SI_BODY = "02056A00 45 C6 0C 036100 85 0A C304 19990625 01 03486900 01 01";

  static final String SI = "00 06 01 AE" + SI_BODY;
  static final String SL = "00 06 01 B0 02066A00 85 0C 036100 88 06 01";
  static final String CO = "00 06 01 B2 02076A00 45 86 06 036100 01 87 08 036200 01 01";

  /** Written by libwbxml's xml2wbxml, with a string table and both code pages. */
  static final String PROVISIONING_BODY =
      """
      030b6a0c6e6170310070726f78793100c54601c65501871106830001871006ab01870806036d6d732e657861
      6d706c6500018709068901c65a01870d0603757365720001870e060373656372657400010101c65101871506
      830501c65201872006033139322e302e322e310001872206830001c653018723060339323031000101c65301
      87230603383038300001010101c60001550187360000060377340001870706034578616d706c65204d4d5300
      01870001390000068305018700013400000603687474703a2f2f6d6d73632e6578616d706c652f6d6d730001
      0101
      """;

  static final String PROVISIONING = "00 06 01 B6" + PROVISIONING_BODY;
  static final String OTHER = "05 06 03 C4 AF87 DEADBEEF";
  static final List<String> ALL = List.of(MMS, SI, SL, CO, PROVISIONING, OTHER);

  private Samples() {}

  /** The hex of a string and its terminator. */
  static String text(String text) {
    return Bytes.wrap(text.getBytes(UTF_8)).hex() + "00";
  }

  static WapPush parse(String hex) throws DecodeException {
    return PushParser.parse(Bytes.fromHex(hex), DecodeOptions.DEFAULT);
  }

  static Bytes compose(WapPush push) {
    return Bytes.wrap(PushComposer.of(push).toByteArray());
  }
}
