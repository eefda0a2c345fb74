package io.mmskit.pdu;

import io.mmskit.core.DecodeException;
import io.mmskit.core.internal.ByteReader;
import io.mmskit.core.internal.ByteWriter;
import io.mmskit.core.internal.DecodeContext;
import java.util.function.BiConsumer;

/** How one kind of header value is read and written. */
record Grammar<T>(Reader<T> reader, BiConsumer<ByteWriter, T> writer) {
  /** Reads a value from after its field code. */
  interface Reader<T> {
    T read(ByteReader in, String field, DecodeContext context) throws DecodeException;
  }
}
