package io.mmskit.pdu;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.mmskit.core.Bytes;
import io.mmskit.core.ContentType;
import io.mmskit.pdu.Slide.Slot;
import java.time.Duration;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;

/** Writes the plain SMIL that every handset plays: a picture region above a text region. */
final class SmilWriter {
  private static final Duration STILL_SLIDE = Duration.ofSeconds(5);
  private static final int LONGEST_NAME = 40;
  private static final String SMIL_ID = "smil";
  private static final String SMIL_LOCATION = "smil.xml";
  private static final String HEAD =
      "<smil><head><layout><root-layout width=\"320\" height=\"480\"/>"
          + "<region id=\"Image\" left=\"0\" top=\"0\" width=\"320\" height=\"320\" fit=\"meet\"/>"
          + "<region id=\"Text\" left=\"0\" top=\"320\" width=\"320\" height=\"160\" fit=\"scroll\"/>"
          + "</layout></head><body>";

  private SmilWriter() {}

  static List<Slide> layOut(List<Part> parts) {
    List<Slide> slides = new ArrayList<>();
    Map<Slot, Part> slots = new EnumMap<>(Slot.class);
    for (Part part : parts) {
      Slot slot = Slot.suiting(part);
      if (slot != null) {
        if (slots.keySet().stream().anyMatch(taken -> clash(slot, taken))) {
          slides.add(slide(slots));
          slots.clear();
        }
        slots.put(slot, part);
      }
    }
    if (!slots.isEmpty()) {
      slides.add(slide(slots));
    }
    return slides;
  }

  /** The SMIL part, unless there are no slides, and then each of the parts under its names. */
  static List<Part> write(List<Slide> slides, List<Part> parts) {
    Set<String> ids = new HashSet<>(Set.of(SMIL_ID));
    Set<String> locations = new HashSet<>(Set.of(SMIL_LOCATION));
    IdentityHashMap<Part, String> sources = new IdentityHashMap<>();
    List<Part> body = new ArrayList<>();
    for (Part part : parts) {
      if (!sources.containsKey(part)) {
        String name = part.contentLocation().orElse(part.fileName().orElse(defaultName(part)));
        String location = claim(name, locations);
        String id = claim(PartIndex.withoutBrackets(part.contentId().orElse(location)), ids);
        sources.put(part, location);
        body.add(part.toBuilder().contentId(id).contentLocation(location).build());
      }
    }
    if (!slides.isEmpty()) {
      body.add(
          0,
          Part.builder()
              .contentType(ContentType.SMIL)
              .contentId(SMIL_ID)
              .contentLocation(SMIL_LOCATION)
              .data(Bytes.wrap(document(slides, sources).getBytes(UTF_8)))
              .build());
    }
    return List.copyOf(body);
  }

  private static String document(List<Slide> slides, IdentityHashMap<Part, String> sources) {
    StringBuilder smil = new StringBuilder(HEAD);
    for (Slide slide : slides) {
      smil.append("<par");
      slide.duration().ifPresent(time -> attribute(smil, "dur", time.toMillis() + "ms"));
      smil.append('>');
      for (Map.Entry<Slot, Part> entry : slide.slots().entrySet()) {
        smil.append('<').append(entry.getKey().element);
        attribute(smil, "src", Objects.requireNonNull(sources.get(entry.getValue())));
        if (!entry.getKey().region.isEmpty()) {
          attribute(smil, "region", entry.getKey().region);
        }
        smil.append("/>");
      }
      smil.append("</par>");
    }
    return smil.append("</body></smil>").toString();
  }

  private static void attribute(StringBuilder smil, String name, String plainValue) {
    smil.append(' ').append(name).append("=\"").append(plainValue).append('"');
  }

  /** A name that is unique in any case, and needs no escape in XML, a URL or a header. */
  private static String claim(String wanted, Set<String> taken) {
    String plain = wanted.replaceAll("[^A-Za-z0-9._@-]", "_");
    String name =
        plain.isEmpty() ? "part" : plain.substring(Math.max(0, plain.length() - LONGEST_NAME));
    String free = name;
    for (int number = 2; !taken.add(free.toLowerCase(Locale.ROOT)); number++) {
      free = number + "-" + name;
    }
    return free;
  }

  private static String defaultName(Part part) {
    String type = part.contentType().mediaType();
    return type.equals("text/plain") ? "text.txt" : type.replace('/', '.');
  }

  private static boolean clash(Slot one, Slot other) {
    boolean video = one == Slot.VIDEO || other == Slot.VIDEO;
    return one == other || (video && one != Slot.TEXT && other != Slot.TEXT);
  }

  /** Sound and video set their own length. */
  private static Slide slide(Map<Slot, Part> slots) {
    boolean timed = slots.containsKey(Slot.AUDIO) || slots.containsKey(Slot.VIDEO);
    return new Slide(slots, timed ? null : STILL_SLIDE);
  }
}
