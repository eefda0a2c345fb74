package io.mmskit.wap.wbxml;

import io.mmskit.core.Bytes;
import io.mmskit.core.internal.ByteWriter;
import io.mmskit.core.internal.WspEncoder;
import java.nio.charset.StandardCharsets;
import java.util.Map;

/** Writes a WBXML document in UTF-8, with all strings inline, which every handset reads. */
public final class WbxmlComposer {
  private final ByteWriter out = new ByteWriter();
  private final Vocabulary vocabulary;
  private int attributePage;

  private WbxmlComposer(Vocabulary vocabulary) {
    this.vocabulary = vocabulary;
  }

  /**
   * The names of tags and attributes must be the vocabulary's.
   *
   * @throws IllegalArgumentException for text with U+0000 or half a surrogate pair
   */
  public static Bytes compose(Element root, Vocabulary vocabulary) {
    WbxmlComposer composer = new WbxmlComposer(vocabulary);
    int version = vocabulary == Vocabulary.PROVISIONING ? 3 : 2;
    composer.out.octet(version).octet(vocabulary.publicId).octet(WbxmlStrings.UTF_8).octet(0);
    composer.element(root);
    return composer.out.toBytes();
  }

  private void element(Element element) {
    boolean hasAttributes = !element.attributes().isEmpty();
    boolean hasContent = !element.text().isEmpty() || !element.children().isEmpty();
    out.octet(
        tag(element.name())
            | (hasAttributes ? Token.HAS_ATTRIBUTES : 0)
            | (hasContent ? Token.HAS_CONTENT : 0));
    if (hasAttributes) {
      element.attributes().forEach(this::attribute);
      out.octet(Token.END);
    }
    if (hasContent) {
      string(element.text());
      element.children().forEach(this::element);
      out.octet(Token.END);
    }
  }

  private int tag(String name) {
    for (Map.Entry<Integer, String> tag : vocabulary.tags.entrySet()) {
      if (tag.getValue().equals(name)) {
        return tag.getKey();
      }
    }
    throw new IllegalArgumentException("no token for the tag " + name);
  }

  private void attribute(String name, String value) {
    String whole = name + "=" + value;
    int code = -1;
    int length = 0;
    for (Map.Entry<Integer, String> candidate : vocabulary.attributes.entrySet()) {
      String start = candidate.getValue();
      // Handsets expect a token for a name or a type to be all of it; only URLs go on after one.
      boolean fits = whole.equals(start) || (whole.startsWith(start) && isOpenEnded(start));
      // Of equal tokens the one on page 0 wins, since not every reader knows its twin on page 1.
      if (fits && start.length() > length) {
        code = candidate.getKey();
        length = start.length();
      }
    }
    if (code < 0) {
      throw new IllegalArgumentException("no token for the attribute " + name);
    }
    attributeToken(code);
    if (vocabulary.isDate(name)) {
      Bytes packed = PackedDates.pack(value);
      WspEncoder.uintvar(out.octet(Token.OPAQUE), packed.size());
      out.bytes(packed);
    } else {
      value(whole.substring(length));
    }
  }

  private static boolean isOpenEnded(String start) {
    return start.endsWith("=") || start.contains("://");
  }

  private void value(String text) {
    for (Map.Entry<Integer, String> token : vocabulary.values.entrySet()) {
      String word = token.getValue();
      int at = word.startsWith(".") || text.equals(word) ? text.indexOf(word) : -1;
      if (at >= 0) {
        string(text.substring(0, at));
        attributeToken(token.getKey());
        string(text.substring(at + word.length()));
        return;
      }
    }
    string(text);
  }

  private void attributeToken(int code) {
    if (code >> 8 != attributePage) {
      attributePage = code >> 8;
      out.octet(Token.SWITCH_PAGE).octet(attributePage);
    }
    out.octet(code);
  }

  private void string(String text) {
    if (text.indexOf(0) >= 0 || !StandardCharsets.UTF_8.newEncoder().canEncode(text)) {
      throw new IllegalArgumentException("WBXML text cannot hold U+0000 or half a surrogate pair");
    }
    if (!text.isEmpty()) {
      out.octet(Token.INLINE_STRING).bytes(text.getBytes(StandardCharsets.UTF_8)).octet(0);
    }
  }
}
