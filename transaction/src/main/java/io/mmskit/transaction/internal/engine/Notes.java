package io.mmskit.transaction.internal.engine;

import static java.nio.charset.StandardCharsets.US_ASCII;

import io.mmskit.core.Bytes;
import io.mmskit.transaction.StoredMessage;
import java.io.UnsupportedEncodingException;
import java.net.URLDecoder;
import java.net.URLEncoder;
import java.util.EnumMap;
import java.util.Map;
import java.util.Optional;
import java.util.StringJoiner;

/**
 * The engine's bookkeeping on a message or task, which a store keeps as one string in the form of a
 * URL's query. Immutable.
 */
final class Notes {
  static final Notes NONE = new Notes(new EnumMap<>(Note.class));

  private final EnumMap<Note, String> values;

  private Notes(EnumMap<Note, String> values) {
    this.values = values;
  }

  static Notes of(StoredMessage message) {
    return parse(message.notes());
  }

  static Notes of(Bytes payload) {
    return parse(payload.decode(US_ASCII));
  }

  static Notes parse(String text) {
    EnumMap<Note, String> values = new EnumMap<>(Note.class);
    for (String pair : text.split("&", -1)) {
      int equals = pair.indexOf('=');
      if (equals > 0) {
        values.put(Note.valueOf(pair.substring(0, equals)), decode(pair.substring(equals + 1)));
      }
    }
    return new Notes(values);
  }

  boolean has(Note key) {
    return values.containsKey(key);
  }

  Optional<String> get(Note key) {
    return Optional.ofNullable(values.get(key));
  }

  Notes with(Note key) {
    return with(key, "");
  }

  Notes with(Note key, String value) {
    EnumMap<Note, String> changed = values.clone();
    changed.put(key, value);
    return new Notes(changed);
  }

  Notes without(Note key) {
    EnumMap<Note, String> changed = values.clone();
    changed.remove(key);
    return new Notes(changed);
  }

  /** The message with these notes, not yet saved. */
  StoredMessage on(StoredMessage message) {
    return message.toBuilder().notes(toString()).build();
  }

  Bytes toPayload() {
    return Bytes.wrap(toString().getBytes(US_ASCII));
  }

  @Override
  public String toString() {
    StringJoiner text = new StringJoiner("&");
    for (Map.Entry<Note, String> entry : values.entrySet()) {
      text.add(entry.getKey().name() + "=" + encode(entry.getValue()));
    }
    return text.toString();
  }

  @SuppressWarnings("JdkObsolete") // Android has the Charset overload only from API 33.
  static String encode(String value) {
    try {
      return URLEncoder.encode(value, "UTF-8");
    } catch (UnsupportedEncodingException e) {
      throw new AssertionError(e);
    }
  }

  @SuppressWarnings("JdkObsolete")
  static String decode(String value) {
    try {
      return URLDecoder.decode(value, "UTF-8");
    } catch (UnsupportedEncodingException e) {
      throw new AssertionError(e);
    }
  }
}
