package io.mmskit.sms.gsm;

import io.mmskit.core.Bytes;
import io.mmskit.sms.gsm.UserDataHeader.Concatenation;
import io.mmskit.sms.gsm.UserDataHeader.Element;
import io.mmskit.sms.gsm.UserDataHeader.Ports;
import io.mmskit.sms.internal.Alphabet;
import io.mmskit.sms.internal.Checks;
import io.mmskit.sms.internal.Septets;
import io.mmskit.sms.internal.Ucs2;
import java.time.OffsetDateTime;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Cuts text or data into segments; the same settings always give the same ones.
 *
 * <pre>{@code
 * List<SmsSubmit> pdus = SmsSplitter.text("Hello").reference(7).submitTo("+15555550123");
 * }</pre>
 *
 * <p>Text takes the default alphabet if that has every character. Otherwise it takes UCS-2, which
 * every handset reads, unless national tables save a segment. No escape or surrogate pair is cut.
 */
public final class SmsSplitter {
  private static final int MAX_SEGMENTS = 255;

  private final @Nullable String text;
  private final Bytes data;
  private final Set<NationalLanguage> languages = EnumSet.allOf(NationalLanguage.class);
  private UserDataHeader header = UserDataHeader.EMPTY;
  private int reference;

  private SmsSplitter(@Nullable String text, Bytes data) {
    this.text = text;
    this.data = data;
  }

  public static SmsSplitter text(String text) {
    return new SmsSplitter(text, Bytes.EMPTY);
  }

  public static SmsSplitter data(Bytes data) {
    return new SmsSplitter(null, data);
  }

  /** Addresses an application, such as 2948 from 9200 for WAP push. */
  public SmsSplitter ports(int destination, int source) {
    header = header.with(new Ports(destination, source));
    return this;
  }

  /** Adds an element to every segment's header. */
  public SmsSplitter element(Element element) {
    header = header.with(element);
    return this;
  }

  /**
   * The concatenation reference, 0 by default: give each message to a recipient another. One above
   * 255 takes the 16-bit element.
   */
  public SmsSplitter reference(int reference) {
    this.reference = Checks.range("the concatenation reference", reference, 0, 0xFFFF);
    return this;
  }

  /** The national tables that the recipient can read; all by default. */
  public SmsSplitter languages(Set<NationalLanguage> allowed) {
    languages.clear();
    languages.addAll(allowed);
    return this;
  }

  /**
   * The user data of each segment, for a PDU's builder. An empty message has one.
   *
   * @throws IllegalArgumentException if it takes more than 255 segments
   */
  public List<UserData> split() {
    Plan plan = text == null ? plan(header, Encoding.EIGHT_BIT, data) : cheapest(text);
    int total = plan.pieces.size();
    if (total > MAX_SEGMENTS) {
      throw new IllegalArgumentException(
          "the message needs " + total + " segments, and SMS allows " + MAX_SEGMENTS);
    }
    List<UserData> segments = new ArrayList<>();
    for (Bytes piece : plan.pieces) {
      Concatenation place = new Concatenation(reference, total, segments.size() + 1);
      segments.add(
          UserData.of(total == 1 ? plan.header : plan.header.with(place), plan.encoding, piece));
    }
    return List.copyOf(segments);
  }

  /**
   * Plain submits to a number. {@link SmsSubmit#toBuilder} sets their references and flags.
   *
   * @throws IllegalArgumentException if the recipient is no number
   */
  public List<SmsSubmit> submitTo(String number) {
    GsmAddress to = GsmAddress.of(number);
    if (to.isAlphanumeric()) {
      throw new IllegalArgumentException("an SMS goes to a phone number, not to '" + number + "'");
    }
    List<SmsSubmit> pdus = new ArrayList<>();
    split().forEach(segment -> pdus.add(SmsSubmit.builder(to).userData(segment).build()));
    return List.copyOf(pdus);
  }

  /** Plain delivers from a number or a name. */
  public List<SmsDeliver> deliverFrom(String sender, OffsetDateTime timestamp) {
    SmsDeliver.Builder builder = SmsDeliver.builder(GsmAddress.of(sender), timestamp);
    List<SmsDeliver> pdus = new ArrayList<>();
    split().forEach(segment -> pdus.add(builder.userData(segment).build()));
    return List.copyOf(pdus);
  }

  UserData single() {
    List<UserData> segments = split();
    if (segments.size() > 1) {
      throw new IllegalArgumentException(
          "the text needs " + segments.size() + " segments: use SmsSplitter");
    }
    return segments.get(0);
  }

  private record Plan(UserDataHeader header, Encoding encoding, List<Bytes> pieces) {}

  private Plan cheapest(String text) {
    Optional<Bytes> plain = header.alphabet().encode(text);
    if (plain.isPresent()) {
      return plan(header, Encoding.GSM7, plain.get());
    }
    Plan best = plan(header, Encoding.UCS2, Ucs2.encode(text));
    if (best.pieces.size() == 1) {
      return best;
    }
    for (UserDataHeader tables : nationalHeaders()) {
      Plan plan =
          tables.alphabet().encode(text).map(s -> plan(tables, Encoding.GSM7, s)).orElse(best);
      best = plan.pieces.size() < best.pieces.size() ? plan : best;
    }
    return best;
  }

  /** Single shifts come first: a handset that lacks one still shows most of the text. */
  private List<UserDataHeader> nationalHeaders() {
    List<UserDataHeader> singles = new ArrayList<>();
    List<UserDataHeader> locking = new ArrayList<>();
    List<UserDataHeader> mixed = new ArrayList<>();
    for (NationalLanguage language : languages) {
      singles.add(header.with(table(UserDataHeader.SINGLE_SHIFT, language)));
      if (language != NationalLanguage.SPANISH) {
        UserDataHeader locked = header.with(table(UserDataHeader.LOCKING_SHIFT, language));
        locking.add(locked);
        for (NationalLanguage second : languages) {
          (second == language ? locking : mixed)
              .add(locked.with(table(UserDataHeader.SINGLE_SHIFT, second)));
        }
      }
    }
    singles.addAll(locking);
    singles.addAll(mixed);
    return singles;
  }

  private static Element table(int id, NationalLanguage language) {
    return new Element(id, Bytes.wrap(new byte[] {(byte) language.code()}));
  }

  private Plan plan(UserDataHeader header, Encoding encoding, Bytes payload) {
    if (payload.size() <= room(header, encoding)) {
      return new Plan(header, encoding, List.of(payload));
    }
    int room = room(header.with(new Concatenation(reference, 1, 1)), encoding);
    if (room < 4) {
      throw new IllegalArgumentException("the header leaves no room for the message");
    }
    List<Bytes> pieces = new ArrayList<>();
    for (int start = 0, end; start < payload.size(); start = end) {
      end = start + room < payload.size() ? cut(payload, start + room, encoding) : payload.size();
      pieces.add(payload.slice(start, end));
    }
    return new Plan(header, encoding, pieces);
  }

  /** Septets or octets. */
  private static int room(UserDataHeader header, Encoding encoding) {
    int size = header.encode().size();
    return switch (encoding) {
      case GSM7 -> Septets.septetsFor(UserData.MAX_OCTETS) - Septets.septetsFor(size);
      case UCS2 -> (UserData.MAX_OCTETS - size) & ~1;
      case EIGHT_BIT -> UserData.MAX_OCTETS - size;
    };
  }

  /** The last place, up to {@code end}, that is between two characters. */
  private static int cut(Bytes payload, int end, Encoding encoding) {
    return switch (encoding) {
      case GSM7 -> payload.get(end - 1) == Alphabet.ESCAPE ? end - 1 : end;
      case UCS2 -> Character.isHighSurrogate((char) (payload.get(end - 2) << 8)) ? end - 2 : end;
      case EIGHT_BIT -> end;
    };
  }
}
