package io.mmskit.pdu;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.mmskit.core.Bytes;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Finds the part that a SMIL source means. Senders mix up ids, locations and file names, and their
 * case and escapes, so each is tried, the exact one first.
 */
final class PartIndex {
  private static final String CID = "cid:";

  private final Map<String, Part> byId = new HashMap<>();
  private final Map<String, Part> byLocation = new HashMap<>();
  private final Map<String, Part> byAnyName = new HashMap<>();

  PartIndex(List<Part> parts) {
    for (Part part : parts) {
      part.contentId().ifPresent(id -> byId.putIfAbsent(withoutBrackets(id), part));
      part.contentLocation().ifPresent(location -> byLocation.putIfAbsent(location, part));
    }
    for (Part part : parts) {
      part.contentLocation().ifPresent(location -> byAnyName.putIfAbsent(loosely(location), part));
      part.fileName().ifPresent(name -> byAnyName.putIfAbsent(loosely(name), part));
      part.contentId().ifPresent(id -> byAnyName.putIfAbsent(loosely(id), part));
    }
  }

  @Nullable Part find(String source) {
    if (source.isEmpty()) {
      return null;
    }
    boolean isId = source.startsWith("<") || source.regionMatches(true, 0, CID, 0, CID.length());
    Part exact = isId ? byId.get(withoutBrackets(withoutScheme(source))) : byLocation.get(source);
    return exact != null ? exact : byAnyName.get(loosely(source));
  }

  static String withoutBrackets(String id) {
    return id.startsWith("<") && id.endsWith(">") ? id.substring(1, id.length() - 1) : id;
  }

  private static String withoutScheme(String source) {
    return source.regionMatches(true, 0, CID, 0, CID.length())
        ? source.substring(CID.length())
        : source;
  }

  private static String loosely(String name) {
    String unescaped =
        TransferEncoding.unescape(Bytes.wrap(name.getBytes(UTF_8)), '%').decode(UTF_8);
    return withoutBrackets(withoutScheme(unescaped.trim())).toLowerCase(Locale.ROOT);
  }
}
