package io.mmskit.transaction.internal.compose;

import java.text.Normalizer;
import java.util.HashSet;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;

/**
 * Names the parts of one message. A name serves as a file name on an unknown phone, as a URL in the
 * SMIL and as a Content-ID, so it is short, plain ASCII and distinct in any case.
 */
final class PartNames {
  private static final int MAX_STEM = 32;
  private static final Pattern ACCENTS = Pattern.compile("\\p{M}+");
  private static final Pattern UNSAFE = Pattern.compile("[^A-Za-z0-9.-]+|\\.{2,}");
  private static final Pattern LOOSE_ENDS = Pattern.compile("^[._-]+|[._-]+$");
  private static final Pattern WINDOWS_DEVICE =
      Pattern.compile("(?i)(con|prn|aux|nul|com\\d|lpt\\d)(\\..*)?");

  private final Set<String> taken = new HashSet<>();

  String next(String wanted, String contentType) {
    String name = wanted.substring(Math.max(wanted.lastIndexOf('/'), wanted.lastIndexOf('\\')) + 1);
    boolean hasExtension = !FileTypes.extensionOf(name).isEmpty();
    String stem = safe(hasExtension ? name.substring(0, name.lastIndexOf('.')) : name);
    if (stem.isEmpty() || WINDOWS_DEVICE.matcher(stem).matches()) {
      String kind = contentType.substring(0, contentType.indexOf('/'));
      stem = kind.matches("image|audio|video|text") ? kind : "file";
    }
    String extension = FileTypes.extensionFor(contentType, name);
    String suffix = extension.isEmpty() ? "" : "." + extension;
    String distinct = stem + suffix;
    for (int copy = 2; !taken.add(distinct.toLowerCase(Locale.ROOT)); copy++) {
      distinct = stem + "-" + copy + suffix;
    }
    return distinct;
  }

  private static String safe(String stem) {
    String plain = ACCENTS.matcher(Normalizer.normalize(stem, Normalizer.Form.NFKD)).replaceAll("");
    plain = UNSAFE.matcher(plain).replaceAll("_");
    return LOOSE_ENDS
        .matcher(plain.substring(0, Math.min(plain.length(), MAX_STEM)))
        .replaceAll("");
  }
}
