package io.mmskit.transaction.internal.engine;

import io.mmskit.pdu.DeliveryInd;
import io.mmskit.pdu.ReadOrigInd;
import io.mmskit.sms.gsm.SmsStatusReport;
import io.mmskit.transaction.Change;
import io.mmskit.transaction.Receipt;
import io.mmskit.transaction.Receipt.Outcome;
import io.mmskit.transaction.Report;
import io.mmskit.transaction.Report.Status;
import io.mmskit.transaction.StoredMessage;
import io.mmskit.transaction.store.StoreException;
import io.mmskit.transaction.store.StoreTransaction.Memo;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.SortedSet;
import java.util.TreeSet;

/**
 * Matches reports to sent messages and their recipients. Both sides meet at one memo: it names the
 * message once that is sent, and until then holds the reports that came early.
 */
final class Reports {
  private static final Duration MMS_MEMORY = Duration.ofDays(90);
  private static final Duration EARLY_SMS_MEMORY = Duration.ofMinutes(10);
  private static final int LONGEST_EARLY_NOTE = 100_000;
  private static final int MOST_STRANGERS = 20;
  private static final String UNMATCHED = "it matches no sent message yet";

  private final Ledger ledger;
  private final Profile profile;

  Reports(Ledger ledger, Profile profile) {
    this.ledger = ledger;
    this.profile = profile;
  }

  Receipt take(DeliveryInd report) throws StoreException {
    Status status = report.status().map(s -> Status.valueOf(s.name())).orElse(Status.INDETERMINATE);
    List<Report> reports = new ArrayList<>();
    for (String to : report.to().isEmpty() ? Arrays.asList("") : report.to()) {
      reports.add(new Report(to, status, time(report.date())));
    }
    return take(report.messageId().orElse(""), reports);
  }

  Receipt take(ReadOrigInd report) throws StoreException {
    Status status = report.readStatus().map(s -> Status.valueOf(s.name())).orElse(Status.READ);
    Report read = new Report(report.from().orElse(""), status, time(report.date()));
    return take(report.messageId().orElse(""), Arrays.asList(read));
  }

  /** For an MMS that has just been accepted. */
  void expect(StoredMessage sent) throws StoreException {
    if (!sent.mmscMessageId().isPresent()) {
      return;
    }
    String key = mmsKey(sent.mmscMessageId().get());
    String early = ledger.recall(key).map(Memo::note).orElse("");
    ledger.remember(key, sent.id(), "", ledger.now.plus(MMS_MEMORY));
    StoredMessage message = sent;
    String[] words = early.split(" ", -1);
    for (int i = 2; i < words.length; i += 3) {
      Instant time = Instant.ofEpochMilli(Long.parseLong(words[i]));
      message =
          apply(
              message, new Report(Notes.decode(words[i - 2]), Status.valueOf(words[i - 1]), time));
    }
  }

  Receipt take(SmsStatusReport report) throws StoreException {
    String key = smsKey(report.to().value(), report.reference());
    Optional<Memo> sent = ledger.recall(key).filter(memo -> memo.messageId() != 0);
    Optional<StoredMessage> message = ledger.find(sent.map(Memo::messageId).orElse(0L));
    if (!message.isPresent()) {
      ledger.remember(key, 0, report.outcome().name(), ledger.now.plus(EARLY_SMS_MEMORY));
      return new Receipt(Outcome.REPORT, null, UNMATCHED);
    }
    return new Receipt(
        Outcome.REPORT, applySegment(message.get(), sent.get().note(), report.outcome()), "");
  }

  /** For an SMS segment that has just been accepted. */
  void expectSegment(StoredMessage message, int index, int reference) throws StoreException {
    String key = smsKey(message.to().get(0), reference);
    Optional<Memo> early = ledger.recall(key).filter(memo -> memo.messageId() == 0);
    String segment = Integer.toString(index);
    ledger.remember(key, message.id(), segment, ledger.now.plus(Announcement.USUAL_LIFE));
    if (early.isPresent()) {
      applySegment(message, segment, SmsStatusReport.Outcome.valueOf(early.get().note()));
    }
  }

  private Receipt take(String messageId, List<Report> reports) throws StoreException {
    String key = mmsKey(messageId);
    Optional<Memo> memo = ledger.recall(key);
    Optional<StoredMessage> sent = ledger.find(memo.map(Memo::messageId).orElse(0L));
    if (sent.isPresent()) {
      StoredMessage message = sent.get();
      for (Report report : reports) {
        message = apply(message, report);
      }
      return new Receipt(Outcome.REPORT, message, "");
    }
    StringBuilder early = new StringBuilder(memo.map(Memo::note).orElse(""));
    for (Report report : reports) {
      String to = Notes.encode(report.to());
      early.append(to + " " + report.status().name() + " " + report.time().toEpochMilli() + " ");
    }
    if (early.length() <= LONGEST_EARLY_NOTE) {
      ledger.remember(key, 0, early.toString(), ledger.now.plus(Announcement.USUAL_LIFE));
    }
    return new Receipt(Outcome.REPORT, null, UNMATCHED);
  }

  /** A message is delivered when all its segments are, and has failed when any has. */
  private StoredMessage applySegment(
      StoredMessage message, String index, SmsStatusReport.Outcome outcome) throws StoreException {
    Status status = outcome == SmsStatusReport.Outcome.FAILED ? Status.FAILED : Status.DEFERRED;
    StoredMessage current = message;
    if (outcome == SmsStatusReport.Outcome.DELIVERED) {
      Notes notes = Notes.of(message);
      SortedSet<String> delivered = new TreeSet<>(Arrays.asList(index));
      notes
          .get(Note.SEGMENTS_DELIVERED)
          .ifPresent(earlier -> delivered.addAll(Arrays.asList(earlier.split(" ", -1))));
      current =
          ledger.save(notes.with(Note.SEGMENTS_DELIVERED, String.join(" ", delivered)).on(message));
      if (delivered.size() < Envelope.open(message.envelope()).size()) {
        return current;
      }
      status = Status.DELIVERED;
    }
    return apply(current, new Report(message.to().get(0), status, ledger.now));
  }

  private StoredMessage apply(StoredMessage message, Report received) throws StoreException {
    List<String> recipients = new ArrayList<>(message.to());
    recipients.addAll(message.cc());
    recipients.addAll(message.bcc());
    Report report =
        new Report(recipient(recipients, received.to()), received.status(), received.time());
    List<Report> reports = new ArrayList<>(message.reports());
    for (Report old : message.reports()) {
      if (old.to().equals(report.to())
          && old.status().isAboutReading() == report.status().isAboutReading()) {
        // A repeat is no news, and "deferred" that was overtaken is old news.
        if (old.status() == report.status() || report.status() == Status.DEFERRED) {
          return message;
        }
        reports.remove(old);
      }
    }
    if (reports.size() >= 2 * recipients.size() + MOST_STRANGERS) {
      return message;
    }
    reports.add(report);
    ledger.record(message, Change.Type.REPORT, report.to() + ": " + report.status());
    return ledger.save(message.toBuilder().reports(reports).build());
  }

  private String recipient(List<String> recipients, String reported) {
    String canonical = profile.addresses().canonical(reported);
    Optional<String> match =
        recipients.stream()
            .filter(recipient -> profile.addresses().canonical(recipient).equals(canonical))
            .findFirst();
    if (!match.isPresent()) {
      match =
          recipients.stream()
              .filter(recipient -> profile.addresses().same(recipient, reported))
              .findFirst();
    }
    return match.orElse(recipients.size() == 1 ? recipients.get(0) : reported);
  }

  private Instant time(Optional<Instant> reported) {
    return reported.filter(Summary::isPlausible).orElse(ledger.now);
  }

  private String mmsKey(String messageId) {
    return Keys.of("sent", profile.name, messageId.trim());
  }

  /**
   * A reference has only 8 bits, so the end of the number, which any spelling has, goes with it.
   */
  private String smsKey(String number, int reference) {
    String digits = number.replaceAll("\\D", "");
    String end = digits.substring(Math.max(0, digits.length() - 6));
    return Keys.of("sms-sent", profile.name, end, Integer.toString(reference));
  }
}
