package io.mmskit.core.internal;

import io.mmskit.core.ContentType;
import io.mmskit.core.DecodeException;
import io.mmskit.core.Parameter;
import java.util.ArrayList;
import java.util.List;

/**
 * The Content-type-value of WSP.
 *
 * <pre>
 * short form:   code | name
 * general form: length, (code | name), parameter...
 * </pre>
 */
public final class ContentTypeCodec {
  public static final String FIELD = "Content-Type";

  private ContentTypeCodec() {}

  /** Reads the value, which has no field code before it in a push or a part. Traces nothing. */
  public static ContentType read(ByteReader in, DecodeContext context) throws DecodeException {
    int first = in.peek(FIELD);
    ByteReader value;
    if (WspDecoder.startsLength(first)) {
      value = WspDecoder.lengthPrefixed(in, FIELD);
    } else if (WspDecoder.startsText(first)
        && in.peekSecond() >= WspDecoder.SHORT_FLAG
        && first < in.remaining()) {
      value = in.narrow(WspDecoder.unquotedLength(in, FIELD, context), FIELD);
    } else {
      return readMediaType(in, context);
    }
    if (!value.hasRemaining()) {
      return unusable("", value.position(), context);
    }
    ContentType type = readMediaType(value, context);
    if (!value.hasRemaining()) {
      return type;
    }
    List<Parameter> parameters = new ArrayList<>(type.parameters());
    parameters.addAll(ParameterCodec.readAll(value, FIELD, context));
    return type.withParameters(parameters);
  }

  public static void write(ByteWriter out, ContentType type) {
    long code = MediaTypes.code(type.mediaType());
    boolean general = !type.parameters().isEmpty() || code > 0x7F;
    ByteWriter value = general ? new ByteWriter() : out;
    if (code >= 0) {
      WspEncoder.integer(value, code);
    } else {
      WspEncoder.text(value, type.mediaType());
    }
    if (general) {
      ParameterCodec.writeAll(value, type.parameters());
      WspEncoder.lengthPrefixed(out, value);
    }
  }

  private static ContentType readMediaType(ByteReader in, DecodeContext context)
      throws DecodeException {
    int first = in.peek(FIELD);
    if (first != 0 && !WspDecoder.startsText(first)) {
      return MediaTypes.forCode(WspDecoder.integer(in, FIELD));
    }
    int start = in.position();
    String text = WspDecoder.textValue(in, FIELD, context);
    context.countParameters(text, in);
    try {
      return ContentType.of(text);
    } catch (IllegalArgumentException notAType) {
      return unusable(text, start, context);
    }
  }

  private static ContentType unusable(String text, int offset, DecodeContext context) {
    context.warn(
        FIELD,
        offset,
        HeaderSyntax.excerpt(text) + " is no media type; taken as " + ContentType.OCTET_STREAM);
    return ContentType.OCTET_STREAM;
  }
}
