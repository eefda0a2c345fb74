package io.mmskit.sms.internal;

import io.mmskit.core.Bytes;
import io.mmskit.core.DecodeException;
import io.mmskit.core.DecodeOptions;
import io.mmskit.core.FieldTrace;
import io.mmskit.core.Warning;
import io.mmskit.core.internal.ByteReader;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** One run of a parser: its reader, its warnings and whoever traces it. */
public final class Decoding {
  public final ByteReader in;
  private final Bytes input;
  private final @Nullable FieldTrace trace;
  private @Nullable List<Warning> warnings;

  public Decoding(Bytes input, DecodeOptions options) throws DecodeException {
    int limit = options.limits().maxPduSize();
    if (input.size() > limit) {
      throw new DecodeException(
          "PDU", 0, "larger than the limit maxPduSize of " + limit + " bytes");
    }
    this.input = input;
    this.in = new ByteReader(input);
    this.trace = options.trace().orElse(null);
  }

  public Bytes input() {
    return input;
  }

  /** Lets a parser skip the work of describing a field. */
  public boolean isTraced() {
    return trace != null;
  }

  public void section(String title) {
    if (trace != null) {
      trace.section(title);
    }
  }

  /** Traces what the main reader has read since {@code start}. */
  public void trace(int start, String name, Object meaning) {
    trace(start, in.position(), name, meaning);
  }

  public void trace(int start, int end, String name, Object meaning) {
    if (trace != null) {
      trace.field(start, input.slice(start, end), name, meaning.toString());
    }
  }

  /** Reads and traces an octet that stands for itself. */
  public int number(String name) throws DecodeException {
    int value = in.octet(name);
    if (trace != null) {
      trace(in.position() - 1, name, value);
    }
    return value;
  }

  public void warn(String field, int offset, String reason) {
    if (warnings == null) {
      warnings = new ArrayList<>();
    }
    warnings.add(new Warning(field, offset, reason));
  }

  public List<Warning> warnings() {
    return warnings == null ? List.of() : List.copyOf(warnings);
  }
}
