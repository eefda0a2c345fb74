package io.mmskit.sms.gsm;

import io.mmskit.core.Bytes;
import io.mmskit.core.DecodeException;
import io.mmskit.core.internal.ByteWriter;
import io.mmskit.sms.internal.Alphabet;
import io.mmskit.sms.internal.Checks;
import io.mmskit.sms.internal.Decoding;
import io.mmskit.sms.internal.Septets;
import java.util.Optional;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** A phone number or an alphanumeric name, with its type of address (TS 23.040, 9.1.2.5). */
public final class GsmAddress {
  private static final String DIGITS = "0123456789*#abc";
  private static final int FILLER = 0xF;
  private static final int MAX_DIGITS = 20;
  private static final int MAX_SEPTETS = 11;
  private static final int INTERNATIONAL = 1;
  private static final int ALPHANUMERIC = 5;
  private static final Pattern PUNCTUATION = Pattern.compile("[ ().-]");
  private static final Pattern DIALLABLE = Pattern.compile("\\+?[0-9*#]+");

  private final int type;
  private final int length;
  private final Bytes octets;
  private final String value;

  private GsmAddress(int type, int length, Bytes octets) {
    this.type = type;
    this.length = length;
    this.octets = octets;
    this.value = isAlphanumeric() ? name() : number();
  }

  /**
   * A number, international if it starts with {@code +}; spaces, dots, dashes and brackets in it
   * are dropped. Anything else becomes an alphanumeric name, which only a sender can have.
   *
   * @throws IllegalArgumentException beyond 20 digits, or 11 characters of the default alphabet
   */
  public static GsmAddress of(String address) {
    String number = PUNCTUATION.matcher(address).replaceAll("");
    if (!DIALLABLE.matcher(number).matches()) {
      return of(0xD0, address);
    }
    return number.startsWith("+") ? of(0x91, number.substring(1)) : of(0x81, number);
  }

  /**
   * With any type-of-address octet. Digits are {@code 0-9 * # a b c}, without a {@code +}.
   *
   * @throws IllegalArgumentException if the value does not fit the type
   */
  public static GsmAddress of(int typeOfAddress, String value) {
    Checks.octet("the type of address", typeOfAddress);
    if ((typeOfAddress >> 4 & 7) == ALPHANUMERIC) {
      Bytes septets = Alphabet.DEFAULT.encode(value).orElse(Bytes.EMPTY);
      if (septets.isEmpty() || septets.size() > MAX_SEPTETS) {
        throw new IllegalArgumentException(
            "'" + value + "' is neither a number nor a name of 1 to 11 GSM characters");
      }
      return new GsmAddress(
          typeOfAddress, (septets.size() * 7 + 3) / 4, Septets.pack(Bytes.EMPTY, septets));
    }
    Checks.range("the digits in an address", value.length(), 0, MAX_DIGITS);
    byte[] packed = new byte[(value.length() + 1) / 2];
    for (int i = 0; i < packed.length * 2; i++) {
      int digit = i < value.length() ? DIGITS.indexOf(value.charAt(i)) : FILLER;
      if (digit < 0) {
        throw new IllegalArgumentException("'" + value + "' is not made of " + DIGITS);
      }
      packed[i / 2] |= (byte) (digit << (i % 2 * 4));
    }
    return new GsmAddress(typeOfAddress, value.length(), Bytes.wrap(packed));
  }

  /** The number, with {@code +} if it is international, or the name. */
  public String value() {
    return value;
  }

  /** The whole octet, such as 0x91. */
  public int typeOfAddress() {
    return type;
  }

  /** 0 unknown, 1 international, 2 national, 3 network, 4 subscriber, 5 name, 6 abbreviated. */
  public int typeOfNumber() {
    return type >> 4 & 7;
  }

  /** 1 for E.164, 0 if unknown. */
  public int numberingPlan() {
    return type & 0xF;
  }

  public boolean isAlphanumeric() {
    return typeOfNumber() == ALPHANUMERIC;
  }

  /** The Common PCN Handset Specification hides voicemail indications in a one-septet name. */
  Optional<MessageWaiting> messageWaiting() {
    if (!isAlphanumeric()
        || numberingPlan() != 0
        || length != 4
        || (octets.get(0) & 0x7E) != 0x10) {
      return Optional.empty();
    }
    return Optional.of(
        MessageWaiting.of(MessageWaiting.Kind.VOICEMAIL, (octets.get(0) & 1) != 0, true));
  }

  /** Semi-octet count, type, value. */
  static GsmAddress read(Decoding decoding, String field) throws DecodeException {
    int start = decoding.in.position();
    int length = decoding.in.octet(field);
    if (length > MAX_DIGITS) {
      decoding.context.warn(field, start, length + " semi-octets, where 20 are allowed");
    }
    return read(decoding, field, start, length);
  }

  /** The SMS centre's address counts octets instead, its type included. */
  static @Nullable GsmAddress readSmsc(Decoding decoding) throws DecodeException {
    int size = decoding.in.octet("SMSC address");
    if (size == 0) {
      decoding.trace(0, "SMSC address", "none");
      return null;
    }
    if (size > 1 + MAX_DIGITS / 2) {
      throw new DecodeException("SMSC address", 0, size + " bytes, where 11 are allowed");
    }
    return read(decoding, "SMSC address", 0, (size - 1) * 2);
  }

  private static GsmAddress read(Decoding decoding, String field, int start, int length)
      throws DecodeException {
    int type = decoding.in.octet(field);
    GsmAddress address = new GsmAddress(type, length, decoding.in.bytes((length + 1) / 2, field));
    decoding.trace(start, field, address);
    return address;
  }

  void write(ByteWriter out) {
    // An address that was read as an SMS centre's has counted its filler.
    boolean filled = !isAlphanumeric() && length > 0 && nibble(length - 1) == FILLER;
    out.octet(filled ? length - 1 : length).octet(type).bytes(octets);
  }

  static void writeSmsc(@Nullable GsmAddress smsc, ByteWriter out) {
    if (smsc == null) {
      out.octet(0);
    } else {
      out.octet(smsc.octets.size() + 1).octet(smsc.type).bytes(smsc.octets);
    }
  }

  private String number() {
    char[] text = new char[length + 1];
    int size = 0;
    if (typeOfNumber() == INTERNATIONAL && length > 0) {
      text[size++] = '+';
    }
    for (int i = 0; i < length; i++) {
      int digit = nibble(i);
      if (digit != FILLER) {
        text[size++] = DIGITS.charAt(digit);
      }
    }
    return new String(text, 0, size);
  }

  private int nibble(int index) {
    return octets.get(index >> 1) >> ((index & 1) * 4) & 0xF;
  }

  private String name() {
    Bytes septets = Bytes.wrap(Septets.unpack(octets, 0, length * 4 / 7));
    // Senders that count whole octets make seven spare bits look like an eighth character.
    boolean padded = septets.size() == 8 && (septets.get(7) == 0 || septets.get(7) == '\r');
    return Alphabet.DEFAULT.decode(padded ? septets.slice(0, 7) : septets);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof GsmAddress that && type == that.type && value.equals(that.value);
  }

  @Override
  public int hashCode() {
    return value.hashCode() * 31 + type;
  }

  /** The same as {@link #value}. */
  @Override
  public String toString() {
    return value;
  }
}
