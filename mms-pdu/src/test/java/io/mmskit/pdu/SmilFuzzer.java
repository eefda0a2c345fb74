package io.mmskit.pdu;

import io.mmskit.core.Bytes;
import io.mmskit.core.ContentType;
import io.mmskit.core.DecodeException;
import io.mmskit.core.DecodeOptions;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** No SMIL may lose or invent a part. For {@code scripts/fuzz} and for the property tests. */
public final class SmilFuzzer {
  private static final List<Part> PARTS =
      List.of(
          Part.builder().text("hi").contentLocation("t").build(),
          Part.builder().contentType(ContentType.of("image/png")).contentId("i").build(),
          Part.builder().fileName("o").build());

  private SmilFuzzer() {}

  public static void fuzzerTestOneInput(byte[] input) {
    Presentation presentation;
    try {
      presentation = Presentation.parse(Bytes.wrap(input), PARTS, DecodeOptions.DEFAULT);
    } catch (DecodeException refused) {
      return;
    }
    Set<Part> listed = new HashSet<>(presentation.otherParts());
    presentation.slides().forEach(slide -> listed.addAll(slide.parts()));
    if (!listed.equals(Set.copyOf(PARTS))) {
      throw new AssertionError("listed " + listed);
    }
  }
}
