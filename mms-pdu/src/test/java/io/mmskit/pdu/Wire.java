package io.mmskit.pdu;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.mmskit.core.Bytes;
import io.mmskit.core.DecodeException;
import io.mmskit.core.Warning;
import java.util.List;

/** Spells out PDUs for tests: hex, with any text between braces. */
final class Wire {
  /** The headers of an m-retrieve-conf before its Content-Type. */
  static final String RETRIEVE = "8c84 8d92 85 0101 ";

  private Wire() {}

  static Bytes bytes(String spelling) {
    String[] pieces = spelling.split("[{}]", -1);
    StringBuilder hex = new StringBuilder();
    for (int i = 0; i < pieces.length; i++) {
      hex.append(i % 2 == 0 ? pieces[i] : Bytes.wrap(pieces[i].getBytes(UTF_8)).hex());
    }
    return Bytes.fromHex(hex.toString());
  }

  /** A part with its two lengths, each below 16384. */
  static String part(String headers, String data) {
    return length(headers) + length(data) + headers + data;
  }

  static GenericPdu parse(String spelling) throws DecodeException {
    return PduParser.parse(bytes(spelling).toByteArray());
  }

  static Bytes compose(GenericPdu pdu) {
    return Bytes.wrap(PduComposer.compose(pdu));
  }

  static List<String> warnings(GenericPdu pdu) {
    return pdu.warnings().stream().map(Warning::toString).toList();
  }

  private static String length(String spelling) {
    int size = bytes(spelling).size();
    return size < 128
        ? "%02x".formatted(size)
        : "%02x%02x".formatted(size >> 7 | 0x80, size & 0x7F);
  }
}
