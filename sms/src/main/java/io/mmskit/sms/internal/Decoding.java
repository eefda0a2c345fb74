package io.mmskit.sms.internal;

import io.mmskit.core.Bytes;
import io.mmskit.core.DecodeException;
import io.mmskit.core.DecodeOptions;
import io.mmskit.core.internal.ByteReader;
import io.mmskit.core.internal.DecodeContext;

/** One run of an SMS parser: its input, the reader on it, and its warnings and trace. */
public final class Decoding {
  public final Bytes input;
  public final ByteReader in;
  public final DecodeContext context;

  public Decoding(Bytes input, DecodeOptions options) throws DecodeException {
    this.input = input;
    in = new ByteReader(input);
    context = new DecodeContext(options);
    context.checkSize(input.size(), "PDU");
  }

  /** Traces what has been read since {@code start}. */
  public void trace(int start, String name, Object meaning) {
    context.field(in, start, name, meaning);
  }

  /** Reads and traces an octet that stands for itself. */
  public int number(String name) throws DecodeException {
    int value = in.octet(name);
    if (context.tracing()) {
      trace(in.position() - 1, name, value);
    }
    return value;
  }
}
