package io.mmskit.mock;

import io.mmskit.mock.Scenario.Quirk;
import org.jspecify.annotations.Nullable;

/** Judges what a client has left undone, which no single request can show. */
final class Omissions {
  private Omissions() {}

  /** Records all that is owed now, each omission once. */
  static void recordAll(Ledger ledger) {
    for (MockMessage message : ledger.messages()) {
      if (message.submits.last() == Meaning.MUST_RETRY) {
        String detail = "no upload after " + message.submits.lastReply();
        record(message, new Breach(Rule.RETRY_SUBMIT, detail, message.id()));
      }
      for (Delivery delivery : message.deliveries) {
        // A test injects a message for its client. An uploaded one may be for nobody.
        if (message.upload == null || delivery.reachedClient.get()) {
          record(message, owed(delivery));
        }
      }
    }
  }

  /** A push has to be repeated. Retries may still be on their way, but an answer is overdue. */
  static void recordOverdueAnswer(Delivery delivery) {
    Breach owed = delivery.reachedClient.get() ? owed(delivery) : null;
    if (owed != null && owed.rule() == Rule.ANSWER_GIVEN) {
      record(delivery.message, owed);
    }
  }

  private static void record(MockMessage message, @Nullable Breach breach) {
    if (breach != null
        && message.breaches.list().stream().noneMatch(b -> b.detail().equals(breach.detail()))) {
      message.ledger.record(breach, message);
    }
  }

  private static @Nullable Breach owed(Delivery delivery) {
    Meaning download = delivery.downloads.last();
    Meaning answer = delivery.answerAttempts.last();
    if (answer == Meaning.MUST_RETRY) {
      Reply reply = delivery.answerAttempts.lastReply();
      return breach(delivery, Rule.RETRY_ANSWER, "did not answer again after " + reply);
    } else if (answer == Meaning.FINAL || answer == Meaning.MAY_RETRY || isExcused(delivery)) {
      return null;
    } else if (delivery.isOpen() && download == Meaning.SUCCESS) {
      return breach(delivery, Rule.ANSWER_GIVEN, "downloaded the message and never said so");
    } else if (delivery.isOpen()
        && (download == Meaning.MUST_RETRY || download == Meaning.LATE_SUCCESS)) {
      Reply reply = delivery.downloads.lastReply();
      return breach(delivery, Rule.RETRY_DOWNLOAD, "did not download again after " + reply);
    } else if (delivery.pushUnanswered && (download == null || download == Meaning.SUCCESS)) {
      String push = delivery.pushes > 1 ? "the repeated push" : "the push";
      return breach(delivery, Rule.ANSWER_GIVEN, "did not answer " + push);
    }
    return null;
  }

  /** The cases in which silence is as good as any answer. */
  private static boolean isExcused(Delivery delivery) {
    Scenario scenario = delivery.scenario;
    return scenario.has(Quirk.FORGED_LOCATION)
        || scenario.has(Quirk.LOCATION_WITH_USER)
        || delivery.state == Delivery.State.FORWARDED
        || (delivery.served && !delivery.message.content.valid())
        || (delivery.served && delivery.deferralTried && delivery.retrieveTransactionId() == null);
  }

  private static Breach breach(Delivery delivery, Rule rule, String omission) {
    return new Breach(rule, delivery.to() + " " + omission, delivery.message.id());
  }
}
