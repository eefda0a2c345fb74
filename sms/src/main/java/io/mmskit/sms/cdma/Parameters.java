package io.mmskit.sms.cdma;

import io.mmskit.core.Bytes;
import io.mmskit.core.DecodeException;
import io.mmskit.core.internal.ByteReader;
import io.mmskit.core.internal.ByteWriter;
import io.mmskit.sms.internal.Checks;
import io.mmskit.sms.internal.Decoding;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;

/** Identifier, length, value: the layout of transport parameters and bearer subparameters alike. */
final class Parameters {
  private final Map<Integer, Bytes> values = new TreeMap<>();

  /** Reads one value, and says what it means for the trace. */
  interface Handler {
    Optional<Object> read(int id, String name, ByteReader value) throws DecodeException;
  }

  /** Reads to the reader's end. Of a repeated parameter the first counts. */
  void read(Decoding decoding, ByteReader in, List<String> names, Handler handler)
      throws DecodeException {
    while (in.hasRemaining()) {
      int start = in.position();
      int id = in.octet("Parameter");
      String name = id < names.size() ? names.get(id) : "Parameter " + id;
      ByteReader value = in.narrow(in.octet(name), name);
      if (values.putIfAbsent(id, in.since(start + 2)) != null) {
        decoding.context.warn(name, start, "repeated, and ignored");
      } else {
        handler
            .read(id, name, value)
            .ifPresent(meaning -> decoding.context.field(in, start, name, meaning));
      }
    }
  }

  Optional<Bytes> get(int id) {
    return Optional.ofNullable(values.get(id));
  }

  void put(int id, Bytes value) {
    Checks.octet("the length of parameter " + id, value.size());
    values.put(Checks.octet("a parameter's identifier", id), value);
  }

  void put(int id, int width, int value) {
    put(id, new BitWriter().write(width, value).finish());
  }

  /** In the order of their identifiers, as the standard lists them. */
  Bytes write(ByteWriter out) {
    values.forEach((id, value) -> out.octet(id).octet(value.size()).bytes(value));
    return out.toBytes();
  }
}
