package io.mmskit.cli.messages;

import io.mmskit.cli.JsonObject;
import io.mmskit.cli.Style;
import io.mmskit.transaction.Change;
import io.mmskit.transaction.MessageState;
import io.mmskit.transaction.Report;
import io.mmskit.transaction.StoredMessage;
import java.time.Instant;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** A stored message as JSON, and in a few words. */
final class MessageView {
  static final List<String> COLUMNS = List.of("ID", "TIME", "KIND", "STATE", "WITH", "ABOUT");

  private static final DateTimeFormatter TIME =
      DateTimeFormatter.ofPattern("uuuu-MM-dd HH:mm:ss", Locale.ROOT)
          .withZone(ZoneId.systemDefault());

  private MessageView() {}

  static JsonObject json(StoredMessage message) {
    return new JsonObject()
        .put("id", message.id())
        .put("kind", kind(message))
        .put("direction", lower(message.direction()))
        .put("state", message.state())
        .put("profile", message.profile())
        .put("thread", message.conversationId() == 0 ? null : message.conversationId())
        .put("read", message.read())
        .put("storedAt", message.storedAt())
        .put("date", message.date())
        .put("expiry", isOpen(message) ? message.expiry() : null)
        .put("from", message.from())
        .putAny("to", message.to())
        .putAny("cc", message.cc())
        .putAny("bcc", message.bcc())
        .put("subject", message.subject())
        .put("text", message.text())
        .put("size", message.size())
        .put("transactionId", message.transactionId())
        .put("messageId", message.mmscMessageId())
        .put(isFault(message) ? "error" : "reason", message.reason())
        .putAny("reports", message.reports().stream().map(MessageView::json).toList());
  }

  static JsonObject json(Change change) {
    return new JsonObject()
        .put("cursor", change.cursor())
        .put("time", change.time())
        .put("change", lower(change.type()))
        .put("state", change.state())
        .put("reason", change.reason().isEmpty() ? null : change.reason());
  }

  static List<String> row(StoredMessage message) {
    return List.of(
        message.id() + (message.read() ? "" : "*"),
        time(message.storedAt()),
        kind(message),
        message.state().toString(),
        shorten(party(message), 32),
        shorten(isFault(message) ? message.reason().orElse("") : about(message), 60));
  }

  /** As in {@code mms from +15555550123: Lunch}. */
  static String headline(StoredMessage message) {
    String about = shorten(about(message), 160);
    return (kind(message) + " " + party(message)).trim() + (about.isEmpty() ? "" : ": " + about);
  }

  static String describe(Change change) {
    return switch (change.type()) {
      case STATE -> change.state() + (change.reason().isEmpty() ? "" : ": " + change.reason());
      case ANSWER -> change.reason();
      case REPORT -> "report on " + plain(change.reason());
      case READ -> "read";
      case DELETED -> "deleted: " + change.reason();
    };
  }

  static String about(StoredMessage message) {
    return Stream.concat(message.subject().stream(), message.text().stream())
        .filter(words -> !words.isBlank())
        .collect(Collectors.joining(" - "));
  }

  static Style style(MessageState state) {
    return switch (state) {
      case DOWNLOADED, RECEIVED, SENT -> Style.GOOD;
      case FAILED, EXPIRED, UNCONFIRMED, QUARANTINED -> Style.BAD;
      case RETRYING, HELD, DEFERRED -> Style.WARNING;
      default -> Style.PLAIN;
    };
  }

  static String time(Instant time) {
    return TIME.format(time);
  }

  static String people(List<String> addresses) {
    return plain(String.join(", ", addresses));
  }

  /** On one line, and at most so many characters. */
  static String shorten(String text, int length) {
    String line = text.strip().replaceAll("\\s+", " ");
    return line.codePointCount(0, line.length()) <= length
        ? line
        : line.substring(0, line.offsetByCodePoints(0, length - 3)) + "...";
  }

  /** Whether its reason tells of something gone wrong, rather than of a choice. */
  private static boolean isFault(StoredMessage message) {
    return message.reason().isPresent()
        && switch (message.state()) {
          case NOTIFIED, QUEUED, DEFERRED, HELD, REJECTED -> false;
          default -> true;
        };
  }

  private static boolean isOpen(StoredMessage message) {
    MessageState state = message.state();
    return state.isPending() || state == MessageState.DEFERRED || state == MessageState.HELD;
  }

  private static String party(StoredMessage message) {
    if (message.direction() == StoredMessage.Direction.IN) {
      return message.from().map(from -> "from " + plain(from)).orElse("");
    }
    return "to "
        + people(
            Stream.of(message.to(), message.cc(), message.bcc()).flatMap(List::stream).toList());
  }

  private static JsonObject json(Report report) {
    return new JsonObject()
        .put("to", report.to())
        .put("status", report.status())
        .put("time", report.time());
  }

  private static String kind(StoredMessage message) {
    return message.kind() == StoredMessage.Kind.BROADCAST ? "cbs" : lower(message.kind());
  }

  private static String plain(String addresses) {
    return addresses.replace("/TYPE=PLMN", "");
  }

  private static String lower(Enum<?> constant) {
    return constant.name().toLowerCase(Locale.ROOT);
  }
}
