package io.mmskit.pdu;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.mmskit.core.Bytes;
import io.mmskit.core.DecodedText;
import io.mmskit.core.internal.ByteWriter;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * The ways of mail headers to carry text beyond ASCII, which turn up in subjects and file names.
 */
final class EncodedWords {
  private static final Pattern WORD =
      Pattern.compile("=\\?([\\w.:-]{1,40})(?:\\*[\\w-]{1,20})?\\?([BbQq])\\?([^?]*+)\\?=");

  private EncodedWords() {}

  /** Undoes RFC 2047, as in {@code =?utf-8?B?w6Q=?=}. Anything else stays as it is. */
  static String decode(String text) {
    if (!text.contains("=?")) {
      return text;
    }
    StringBuilder out = new StringBuilder();
    // Neighbouring words are joined as octets, since senders split them inside a character.
    ByteWriter run = new ByteWriter();
    String label = "";
    int copied = 0;
    for (Matcher word = WORD.matcher(text); word.find(); ) {
      boolean base64 = word.group(2).equalsIgnoreCase("B");
      Bytes octets =
          base64
              ? TransferEncoding.fromBase64(octets(word.group(3)))
              : TransferEncoding.fromQuotedPrintable(octets(word.group(3).replace('_', ' ')));
      if (octets == null) {
        continue;
      }
      String gap = text.substring(copied, word.start());
      boolean neighbours = copied > 0 && gap.trim().isEmpty();
      if (!neighbours || !label.equalsIgnoreCase(word.group(1))) {
        out.append(DecodedText.read(run.toBytes(), label).text()).append(neighbours ? "" : gap);
        run = new ByteWriter();
        label = word.group(1);
      }
      run.bytes(octets);
      copied = word.end();
    }
    out.append(DecodedText.read(run.toBytes(), label).text());
    return out.append(text, copied, text.length()).toString();
  }

  /** Undoes RFC 2231, as in {@code utf-8''%C3%A4}. */
  static String decodeExtended(String value) {
    String[] fields = value.split("'", 3);
    if (fields.length < 3) {
      return value;
    }
    return DecodedText.read(TransferEncoding.unescape(octets(fields[2]), '%'), fields[0]).text();
  }

  private static Bytes octets(String text) {
    return Bytes.wrap(text.getBytes(UTF_8));
  }
}
