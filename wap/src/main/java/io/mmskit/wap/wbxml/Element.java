package io.mmskit.wap.wbxml;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * An XML element. No pushed document mixes text and children, so their order is not kept.
 *
 * @param offset of its tag in the input; 0 if it was not read
 */
public record Element(
    String name, Map<String, String> attributes, String text, List<Element> children, int offset) {

  public static Element of(String name, Map<String, String> attributes, String text) {
    return new Element(name, attributes, text, List.of(), 0);
  }

  public static Element of(String name, Map<String, String> attributes, List<Element> children) {
    return new Element(name, attributes, "", children, 0);
  }

  public Optional<String> attribute(String attributeName) {
    return Optional.ofNullable(attributes.get(attributeName));
  }

  public List<Element> children(String childName) {
    List<Element> named = new ArrayList<>(children);
    named.removeIf(child -> !child.name.equals(childName));
    return named;
  }
}
