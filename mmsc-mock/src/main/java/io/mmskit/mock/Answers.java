package io.mmskit.mock;

import io.mmskit.mock.Call.Outcome;
import io.mmskit.mock.Delivery.State;
import io.mmskit.pdu.AcknowledgeInd;
import io.mmskit.pdu.Field;
import io.mmskit.pdu.GenericPdu;
import io.mmskit.pdu.ReadRecInd;
import io.mmskit.pdu.ReadStatus;
import io.mmskit.pdu.Status;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Takes and judges what a recipient says of a message: answers, and read reports. */
final class Answers {
  private static final Outcome TAKEN = new Outcome(Reply.NORMAL, null);

  private final Ledger ledger;
  private final Relay relay;

  Answers(Ledger ledger, Relay relay) {
    this.ledger = ledger;
    this.relay = relay;
  }

  /** M-NotifyResp.ind or M-Acknowledge.ind. */
  Outcome answer(Call call, GenericPdu pdu) {
    call.kind = Exchange.Kind.ANSWER;
    String id = pdu.transactionId().orElse("");
    Delivery delivery = ledger.deliveryIn(id);
    if (delivery == null) {
      if (!ledger.issued(id)) {
        call.breach(Rule.ANSWER_TRANSACTION_ID, "no message has the transaction id '" + id + "'");
      }
      return TAKEN;
    }
    call.message = delivery.message;
    delivery.reachedClient.set(true);
    Outcome refusal = HttpRules.checkCarrier(call, delivery.scenario, delivery.to());
    if (refusal != null) {
      return refusal;
    }
    boolean acknowledge = pdu instanceof AcknowledgeInd;
    Status status = acknowledge ? Status.RETRIEVED : pdu.headers().first(Field.STATUS).orElse(null);
    if (status == null) {
      call.breach(Rule.RIGHT_ANSWER, "the status is none that MMS defines");
      return TAKEN;
    }
    // A real MMSC says 200 to an answer that it cannot place, and pushes again the next day.
    if (!hasRightId(call, delivery, id, acknowledge) || !hasRightAddress(call, delivery)) {
      return TAKEN;
    }
    checkFit(call, delivery, status, acknowledge);

    if (status == Status.DEFERRED) {
      delivery.deferralTried = true;
    } else {
      delivery.lastWord = status;
    }
    Reply reply = delivery.scenario.answerReply(delivery.answerAttempts.count());
    Meaning meaning = Meaning.ofAnswer(reply);
    delivery.answerAttempts.record(reply, meaning, ledger.now());
    if (meaning == Meaning.SUCCESS) {
      boolean reportAllowed = pdu.headers().first(Field.REPORT_ALLOWED).orElse(true);
      call.afterwards = () -> accept(delivery, status, reportAllowed);
    }
    return new Outcome(reply, null);
  }

  private static boolean hasRightId(Call call, Delivery delivery, String id, boolean acknowledge) {
    String expected = acknowledge ? delivery.retrieveTransactionId() : delivery.transactionId();
    if (!id.equals(expected)) {
      String source = acknowledge ? "the M-Retrieve.conf" : "the notification";
      String right = expected == null ? "none" : "'" + expected + "'";
      call.breach(Rule.ANSWER_TRANSACTION_ID, "answered '" + id + "'; " + source + " has " + right);
    }
    return id.equals(expected);
  }

  private static boolean hasRightAddress(Call call, Delivery delivery) {
    boolean atLocation =
        call.path.equals(Call.pathOf(delivery.location()))
            || call.path.equals(Downloads.expectedPath(delivery));
    boolean wanted = delivery.scenario.isSet("enabledNotifyWapMMSC");
    if (atLocation != wanted) {
      String right = wanted ? "the location" : "the MMSC";
      call.breach(Rule.ANSWER_ADDRESS, "answered at " + call.path + ", not at " + right);
    }
    return atLocation == wanted;
  }

  private static void checkFit(Call call, Delivery delivery, Status status, boolean acknowledge) {
    if (status == Status.RETRIEVED && !delivery.served) {
      String got =
          delivery.downloads.count() == 0
              ? "no download"
              : delivery.downloads.lastReply().toString();
      call.breach(Rule.ANSWER_AFTER_DOWNLOAD, "said retrieved after " + got);
      return;
    }
    String misfit = misfit(delivery, status, acknowledge);
    if (misfit != null) {
      call.breach(Rule.RIGHT_ANSWER, misfit);
    }
  }

  private static @Nullable String misfit(Delivery delivery, Status status, boolean acknowledge) {
    if (delivery.scenario.has(Scenario.Quirk.UNKNOWN_PDU)) {
      return status == Status.UNRECOGNISED ? null : "said " + status.label() + " to an unknown PDU";
    }
    Status before = delivery.lastWord;
    // A message that was refused or has expired may well be either by the time of a repeated push.
    if (before != null
        && before != status
        && (before == Status.RETRIEVED || status == Status.DEFERRED)) {
      return "said " + status.label() + " after " + before.label();
    }
    return switch (status) {
      case RETRIEVED -> {
        if (acknowledge) {
          yield delivery.deferralTried ? null : "sent M-Acknowledge.ind, though it never deferred";
        }
        boolean firstWord = delivery.state == State.DEFERRED;
        yield firstWord ? "sent M-NotifyResp.ind after Deferred, not M-Acknowledge.ind" : null;
      }
      case DEFERRED, REJECTED, EXPIRED -> null;
      case UNRECOGNISED ->
          hasCauseForDoubt(delivery) ? null : "said unrecognised to a valid notification";
      default -> "said " + status.label() + ", which only a delivery report can say";
    };
  }

  private static boolean hasCauseForDoubt(Delivery delivery) {
    Meaning download = delivery.downloads.last();
    return !delivery.message.content.valid()
        || download == Meaning.FINAL
        || download == Meaning.MAY_RETRY
        || delivery.scenario.has(Scenario.Quirk.LOCATION_WITH_USER);
  }

  private void accept(Delivery delivery, Status status, boolean reportAllowed) {
    delivery.answers.add(status);
    delivery.pushUnanswered = false;
    switch (status) {
      case DEFERRED -> {
        delivery.deferralAccepted = true;
        if (delivery.isOpen()) {
          relay.moveTo(delivery, State.DEFERRED);
        }
      }
      case RETRIEVED, REJECTED, EXPIRED, UNRECOGNISED ->
          relay.settle(delivery, State.valueOf(status.name()), reportAllowed);
      default -> {}
    }
  }

  Outcome readReport(Call call, ReadRecInd pdu, String subscriber) {
    call.kind = Exchange.Kind.READ_REPORT;
    String id = pdu.messageId().orElse("");
    MockMessage message = ledger.message(id);
    Delivery ofFile = ledger.deliveryIn(id);
    List<Delivery> candidates =
        message != null ? message.deliveries : ofFile != null ? List.of(ofFile) : List.of();
    List<Delivery> served = candidates.stream().filter(delivery -> delivery.served).toList();
    if (served.isEmpty()) {
      call.message = message;
      if (message != null || !ledger.issued(id)) {
        call.breach(Rule.READ_REPORT, "no message with the id '" + id + "' was downloaded");
      }
      return TAKEN;
    }
    Delivery reader =
        served.stream().filter(d -> d.to().equals(subscriber)).findFirst().orElse(served.get(0));
    call.message = reader.message;
    Outcome refusal = HttpRules.checkCarrier(call, reader.scenario, reader.to());
    if (refusal != null) {
      return refusal;
    }
    call.afterwards = () -> relay.read(reader, pdu.readStatus().orElse(ReadStatus.READ));
    return TAKEN;
  }
}
