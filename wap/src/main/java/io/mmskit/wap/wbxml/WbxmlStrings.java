package io.mmskit.wap.wbxml;

import io.mmskit.core.Bytes;
import io.mmskit.core.DecodeException;
import io.mmskit.core.DecodedText;
import io.mmskit.core.internal.ByteReader;
import io.mmskit.core.internal.CharsetRegistry;
import io.mmskit.core.internal.DecodeContext;
import io.mmskit.core.internal.WspDecoder;

/**
 * Reads a document's header, and then its strings, inline or from the table.
 *
 * <pre>
 * version, public id (0: an offset in the table follows), charset, table length, table
 * </pre>
 */
final class WbxmlStrings {
  static final int UTF_8 = 106;

  /** A reference costs two octets and may name a long string, so the text needs its own bound. */
  private static final int MAX_EXPANSION = 128;

  private final ByteReader in;
  private final DecodeContext context;
  private final String charset;
  private final Bytes table;
  private long budget;
  private boolean repairReported;

  WbxmlStrings(ByteReader in, DecodeContext context) throws DecodeException {
    this.in = in;
    this.context = context;
    budget = Math.min((long) MAX_EXPANSION * in.remaining(), context.limits().maxPduSize());

    int start = in.position();
    int version = in.octet("WBXML version");
    if (version > 0x0F) {
      throw WspDecoder.unexpected("WBXML version", start, "a version 1.x", version);
    }
    context.field(in, start, "WBXML version", "1." + version);

    start = in.position();
    long publicId = WspDecoder.uintvar(in, "public id");
    long offset = publicId == 0 ? WspDecoder.uintvar(in, "public id") : 0;
    context.field(in, start, "Public id", publicId == 0 ? "in the table at " + offset : publicId);

    start = in.position();
    boolean labelled = version > 0 || namesCharset(in.fork());
    charset = labelled ? CharsetRegistry.label(WspDecoder.uintvar(in, "charset")) : "";
    if (labelled) {
      context.field(in, start, "Charset", charset);
    }

    start = in.position();
    table = in.bytes(WspDecoder.uintvar(in, "string table"), "string table");
    context.field(in, start, "String table", table.size() + " bytes");
  }

  /** Version 1.0 has no charset, yet some senders write one. No tag is 0, so the two differ. */
  private static boolean namesCharset(ByteReader ahead) throws DecodeException {
    int first = ahead.octet("charset");
    return first == UTF_8 || (first == 0 && ahead.peek("charset") == 0);
  }

  String inline() throws DecodeException {
    return read(in, "string");
  }

  String fromTable() throws DecodeException {
    int start = in.position();
    long offset = WspDecoder.uintvar(in, "string table");
    if (offset >= table.size()) {
      throw new DecodeException(
          "string table", start, "no string at " + offset + " in " + table.size() + " bytes");
    }
    ByteReader entry = new ByteReader(table.slice((int) offset, table.size()));
    return decode(entry.bytes(length(entry), "string table"));
  }

  private String read(ByteReader from, String field) throws DecodeException {
    Bytes octets = from.bytes(length(from), field);
    from.skip(unit(), field);
    return decode(octets);
  }

  /** Up to the terminator, which is as wide as the charset's code unit, or else to the end. */
  private int length(ByteReader from) throws DecodeException {
    if (unit() == 1) {
      return from.lengthToZero();
    }
    ByteReader ahead = from.fork();
    int length = 0;
    while (ahead.remaining() > 1 && ahead.uint16("string") != 0) {
      length += 2;
    }
    return length;
  }

  private int unit() {
    return charset.startsWith("utf-16") || charset.endsWith("ucs-2") ? 2 : 1;
  }

  String decode(Bytes octets) throws DecodeException {
    budget -= octets.size();
    if (budget < 0) {
      throw in.error(
          "string table",
          "the text passes the limit of " + MAX_EXPANSION + " times the input, or maxPduSize");
    }
    DecodedText text = DecodedText.read(octets, charset);
    if (!repairReported && text.repair().isPresent()) {
      repairReported = true;
      context.warn("string", in.position(), text.repair().get());
    }
    return text.text();
  }
}
