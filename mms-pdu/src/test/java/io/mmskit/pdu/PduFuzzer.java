package io.mmskit.pdu;

import io.mmskit.core.Bytes;
import io.mmskit.core.DecodeException;
import io.mmskit.core.DecodeOptions;
import io.mmskit.core.FieldTrace;
import java.util.List;

/** What must hold for any input, for {@code scripts/fuzz} and for the property tests. */
public final class PduFuzzer {
  private PduFuzzer() {}

  public static void fuzzerTestOneInput(byte[] input) throws DecodeException {
    Bytes bytes = Bytes.wrap(input);
    Salvage salvage = PduParser.salvage(bytes, DecodeOptions.DEFAULT);
    Salvage traced = PduParser.salvage(bytes, DecodeOptions.DEFAULT.withTrace(new Check(bytes)));
    require(salvage.pdu().equals(traced.pdu()), "tracing changed the result");
    require(salvage.pdu().isPresent() || salvage.error().isPresent(), "no value and no error");
    salvage.error().ifPresent(e -> require(e.offset() <= input.length, "offset past the end"));
    if (salvage.pdu().isPresent()) {
      GenericPdu pdu = salvage.pdu().get();
      require(!pdu.toString().isEmpty(), "no text form");
      useParts(pdu.parts());
      useParts(Presentation.of(pdu).otherParts());
      if (salvage.error().isEmpty()) {
        rewrite(pdu);
      }
    }
  }

  private static void useParts(List<Part> parts) {
    for (Part part : parts) {
      require(part.text().isPresent() || !part.contentType().isText(), "a text part has no text");
      require(
          part.fileName().isPresent() || part.contentLocation().orElse("").isEmpty(), "no name");
      useParts(part.parts());
    }
  }

  /** The composer may refuse what the parser took, but what it writes must hold the same data. */
  private static void rewrite(GenericPdu pdu) throws DecodeException {
    byte[] written;
    try {
      written = PduComposer.compose(pdu);
    } catch (IllegalArgumentException refused) {
      return;
    }
    if (pdu.headers().list().stream().anyMatch(PduFuzzer::isGarbled)) {
      return;
    }
    GenericPdu again = PduParser.parse(written);
    if (!(pdu instanceof UnknownPdu)) {
      require(again.type() == pdu.type(), "the type changed");
      require(again.headers().list().size() == pdu.headers().list().size(), "headers changed");
      require(data(again).equals(data(pdu)), "parts changed");
    }
  }

  /** A value that broke its grammar, or field FF, may read otherwise among other bytes. */
  private static boolean isGarbled(Header header) {
    return header.code() == 0x7F
        || (Field.isAssigned(header.code())
            && header.value() instanceof Bytes kept
            && kept.size() > 1);
  }

  private static List<Bytes> data(GenericPdu pdu) {
    return pdu.parts().stream().map(Part::data).toList();
  }

  private static void require(boolean condition, String fault) {
    if (!condition) {
      throw new AssertionError(fault);
    }
  }

  private record Check(Bytes input) implements FieldTrace {
    @Override
    public void section(String title) {}

    @Override
    public void field(int offset, Bytes octets, String name, String meaning) {
      require(input.slice(offset, offset + octets.size()).equals(octets), "wrong trace offset");
    }
  }
}
