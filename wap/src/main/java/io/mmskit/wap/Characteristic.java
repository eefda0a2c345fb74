package io.mmskit.wap;

import io.mmskit.wap.wbxml.Element;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A group of settings in a {@link Provisioning} document, such as one access point. Immutable. */
public final class Characteristic {
  private static final String TAG = "characteristic";

  private final String type;
  private final List<Map.Entry<String, String>> parameters;
  private final List<Characteristic> children;

  private Characteristic(
      String type, List<Map.Entry<String, String>> parameters, List<Characteristic> children) {
    this.type = type;
    this.parameters = List.copyOf(parameters);
    this.children = List.copyOf(children);
  }

  /** An empty one of a type such as {@code NAPDEF} or {@code APPLICATION}. */
  public static Characteristic of(String type) {
    return new Characteristic(type, List.of(), List.of());
  }

  /** A copy with one more parameter. */
  public Characteristic with(String name, String value) {
    List<Map.Entry<String, String>> more = new ArrayList<>(parameters);
    more.add(Map.entry(name, value));
    return new Characteristic(type, more, children);
  }

  /** A copy with one more child. */
  public Characteristic with(Characteristic child) {
    List<Characteristic> more = new ArrayList<>(children);
    more.add(child);
    return new Characteristic(type, parameters, more);
  }

  public String type() {
    return type;
  }

  /** Names and values in order; a name may repeat, and a flag's value is empty. */
  public List<Map.Entry<String, String>> parameters() {
    return parameters;
  }

  /** The first value under this name, in any case. */
  public Optional<String> parameter(String name) {
    return parameters.stream()
        .filter(parameter -> parameter.getKey().equalsIgnoreCase(name))
        .map(Map.Entry::getValue)
        .findFirst();
  }

  public List<Characteristic> children() {
    return children;
  }

  static List<Characteristic> within(Element parent) {
    List<Characteristic> all = new ArrayList<>();
    for (Element element : parent.children(TAG)) {
      List<Map.Entry<String, String>> parameters = new ArrayList<>();
      for (Element parm : element.children("parm")) {
        // The first attribute of an unknown token still names the parameter, by number.
        String unnamed = parm.attributes().keySet().stream().findFirst().orElse("");
        parameters.add(
            Map.entry(parm.attribute("name").orElse(unnamed), parm.attribute("value").orElse("")));
      }
      all.add(
          new Characteristic(element.attribute("type").orElse(""), parameters, within(element)));
    }
    return all;
  }

  Element toElement() {
    List<Element> content = new ArrayList<>();
    for (Map.Entry<String, String> parameter : parameters) {
      Map<String, String> attributes = new LinkedHashMap<>();
      attributes.put("name", parameter.getKey());
      if (!parameter.getValue().isEmpty()) {
        attributes.put("value", parameter.getValue());
      }
      content.add(Element.of("parm", attributes, ""));
    }
    children.forEach(child -> content.add(child.toElement()));
    return Element.of(TAG, Map.of("type", type), content);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Characteristic that
        && type.equals(that.type)
        && parameters.equals(that.parameters)
        && children.equals(that.children);
  }

  @Override
  public int hashCode() {
    return Objects.hash(type, parameters, children);
  }

  /** Without the values, which may be passwords. */
  @Override
  public String toString() {
    return type + " with " + parameters.size() + " parameters" + children;
  }
}
