package io.mmskit.sms.gsm;

import io.mmskit.core.Bytes;
import io.mmskit.core.DecodeException;
import io.mmskit.core.internal.ByteReader;
import io.mmskit.core.internal.ByteWriter;
import io.mmskit.sms.internal.Alphabet;
import io.mmskit.sms.internal.Checks;
import io.mmskit.sms.internal.Decoding;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * The information elements ahead of user data (TS 23.040, 9.2.3.24), in order and with unknown ones
 * kept. Where an element repeats, the last valid one counts.
 */
public final class UserDataHeader {
  public static final UserDataHeader EMPTY = new UserDataHeader(List.of());

  static final int LOCKING_SHIFT = 0x25;
  static final int SINGLE_SHIFT = 0x24;
  private static final int CONCATENATION_8 = 0x00;
  private static final int MESSAGE_WAITING = 0x01;
  private static final int PORTS_8 = 0x04;
  private static final int PORTS_16 = 0x05;
  private static final int CONCATENATION_16 = 0x08;

  /** One information element, known or not. */
  public record Element(int id, Bytes value) {
    public Element {
      Checks.octet("an element's identifier", id);
      Checks.octet("an element's length", value.size());
    }
  }

  /** A segment's place in its message; the index counts from 1. */
  public record Concatenation(int reference, int total, int index) {}

  /** Application ports, such as 2948 for WAP push. */
  public record Ports(int destination, int source) {}

  private final List<Element> elements;

  private UserDataHeader(List<Element> elements) {
    this.elements = elements;
  }

  /** This header with one more element. */
  public UserDataHeader with(Element element) {
    List<Element> more = new ArrayList<>(elements);
    more.add(element);
    return new UserDataHeader(more);
  }

  /** Takes the 16-bit element for a reference above 255. */
  public UserDataHeader with(Concatenation place) {
    int reference = Checks.range("the concatenation reference", place.reference, 0, 0xFFFF);
    ByteWriter value = new ByteWriter();
    if (reference > 0xFF) {
      value.octet(reference >> 8);
    }
    value
        .octet(reference & 0xFF)
        .octet(Checks.range("the number of segments", place.total, 1, 0xFF))
        .octet(Checks.range("the segment's index", place.index, 1, place.total));
    return with(
        new Element(reference > 0xFF ? CONCATENATION_16 : CONCATENATION_8, value.toBytes()));
  }

  /** Takes the 16-bit element, the only one that every handset reads. */
  public UserDataHeader with(Ports ports) {
    ByteWriter value =
        new ByteWriter()
            .uint16(Checks.range("the destination port", ports.destination, 0, 0xFFFF))
            .uint16(Checks.range("the source port", ports.source, 0, 0xFFFF));
    return with(new Element(PORTS_16, value.toBytes()));
  }

  public List<Element> elements() {
    return Collections.unmodifiableList(elements);
  }

  public boolean isEmpty() {
    return elements.isEmpty();
  }

  /** Empty too if the element's index is outside its total, which the standard says to ignore. */
  public Optional<Concatenation> concatenation() {
    Concatenation last = null;
    for (Element element : elements) {
      Concatenation found = concatenationIn(element);
      last = found == null ? last : found;
    }
    return Optional.ofNullable(last);
  }

  public Optional<Ports> ports() {
    Ports last = null;
    for (Element element : elements) {
      Ports found = portsIn(element);
      last = found == null ? last : found;
    }
    return Optional.ofNullable(last);
  }

  /** The special SMS message indications. */
  public List<MessageWaiting> messagesWaiting() {
    List<MessageWaiting> found = new ArrayList<>();
    for (Element element : elements) {
      if (element.id == MESSAGE_WAITING && element.value.size() == 2) {
        int type = element.value.get(0);
        found.add(
            MessageWaiting.counted(
                MessageWaiting.kindOf(type), element.value.get(1), type >= 0x80));
      }
    }
    return Collections.unmodifiableList(found);
  }

  Alphabet alphabet() {
    return Alphabet.of(language(LOCKING_SHIFT), language(SINGLE_SHIFT));
  }

  int language(int id) {
    int language = 0;
    for (Element element : elements) {
      if (element.id == id && element.value.size() == 1) {
        language = element.value.get(0);
      }
    }
    return language;
  }

  /** The octets, from the length on; none for an empty header. */
  public Bytes encode() {
    if (elements.isEmpty()) {
      return Bytes.EMPTY;
    }
    ByteWriter body = new ByteWriter();
    for (Element element : elements) {
      body.octet(element.id).octet(element.value.size()).bytes(element.value);
    }
    int length = Checks.octet("the header's length", body.size());
    return new ByteWriter().octet(length).bytes(body.toBytes()).toBytes();
  }

  static UserDataHeader read(Decoding decoding, ByteReader userData) throws DecodeException {
    int length = userData.octet("TP-UDHL");
    decoding.context.field(userData, userData.position() - 1, "TP-UDHL", length);
    ByteReader in = userData.narrow(length, "TP-UDH");
    List<Element> elements = new ArrayList<>(3);
    while (in.hasRemaining()) {
      int start = in.position();
      int id = in.octet("TP-UDH");
      if (!in.hasRemaining() || in.peek("TP-UDH") >= in.remaining()) {
        decoding.context.warn(
            "TP-UDH", start, "element " + id + " runs past the header and is ignored");
        break;
      }
      Element element = new Element(id, in.bytes(in.octet("TP-UDH"), "TP-UDH"));
      if ((id == CONCATENATION_8 || id == CONCATENATION_16) && concatenationIn(element) == null) {
        decoding.context.warn(
            "TP-UDH", start, "the concatenation element is not valid and is ignored");
      }
      if (decoding.context.tracing()) {
        decoding.context.field(in, start, "Header element", describe(element));
      }
      elements.add(element);
    }
    return new UserDataHeader(elements);
  }

  private static @Nullable Concatenation concatenationIn(Element element) {
    Bytes value = element.value;
    int size = value.size();
    if (!(element.id == CONCATENATION_8 && size == 3)
        && !(element.id == CONCATENATION_16 && size == 4)) {
      return null;
    }
    int total = value.get(size - 2);
    int index = value.get(size - 1);
    int reference = size == 3 ? value.get(0) : uint16(value, 0);
    return index == 0 || index > total ? null : new Concatenation(reference, total, index);
  }

  private static @Nullable Ports portsIn(Element element) {
    Bytes value = element.value;
    if (element.id == PORTS_16 && value.size() == 4) {
      return new Ports(uint16(value, 0), uint16(value, 2));
    }
    return element.id == PORTS_8 && value.size() == 2
        ? new Ports(value.get(0), value.get(1))
        : null;
  }

  private static int uint16(Bytes value, int at) {
    return value.get(at) << 8 | value.get(at + 1);
  }

  private static String describe(Element element) {
    Concatenation place = concatenationIn(element);
    if (place != null) {
      return "segment " + place.index + " of " + place.total + ", reference " + place.reference;
    }
    Ports ports = portsIn(element);
    if (ports != null) {
      return "to port " + ports.destination + " from port " + ports.source;
    }
    String name =
        switch (element.id) {
          case MESSAGE_WAITING -> "message waiting";
          case SINGLE_SHIFT -> "single-shift table";
          case LOCKING_SHIFT -> "locking-shift table";
          default -> "0x" + Integer.toHexString(element.id);
        };
    return name + ": " + element.value.hex();
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof UserDataHeader that && elements.equals(that.elements);
  }

  @Override
  public int hashCode() {
    return elements.hashCode();
  }

  @Override
  public String toString() {
    return elements.toString();
  }
}
