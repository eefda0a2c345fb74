package io.mmskit.core.internal;

import io.mmskit.core.Bytes;
import io.mmskit.core.ContentType;
import io.mmskit.core.DecodeException;
import io.mmskit.core.DecodeOptions;
import io.mmskit.core.WspHeaders;

/**
 * Reads a content type and headers, as they stand in a push or a part. For {@code scripts/fuzz} and
 * for the property tests.
 */
public final class WspFuzzer {
  private record Block(ContentType type, WspHeaders headers) {}

  private WspFuzzer() {}

  public static void fuzzerTestOneInput(byte[] input) throws DecodeException {
    Block block;
    try {
      block = read(Bytes.wrap(input));
    } catch (DecodeException refused) {
      return;
    }
    ByteWriter out = new ByteWriter();
    try {
      ContentTypeCodec.write(out, block.type());
      WspHeaderCodec.write(out, block.headers());
    } catch (IllegalArgumentException refused) {
      return;
    }
    Block again = read(out.toBytes());
    if (!again.type().mediaType().equals(block.type().mediaType())
        || again.type().parameters().size() != block.type().parameters().size()
        || again.headers().list().size() != block.headers().list().size()) {
      throw new AssertionError(block + " came back as " + again);
    }
  }

  private static Block read(Bytes input) throws DecodeException {
    DecodeContext context = new DecodeContext(DecodeOptions.DEFAULT);
    ByteReader in = new ByteReader(input).narrow(input.size(), "headers");
    return new Block(ContentTypeCodec.read(in, context), WspHeaderCodec.read(in, context));
  }
}
