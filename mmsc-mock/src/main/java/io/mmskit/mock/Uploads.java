package io.mmskit.mock;

import io.mmskit.mock.Call.Outcome;
import io.mmskit.pdu.AddressedPdu;
import io.mmskit.pdu.ForwardReq;
import io.mmskit.pdu.ResponseStatus;
import java.util.Objects;

/** Takes and judges M-Send.req and M-Forward.req. */
final class Uploads {
  private final Ledger ledger;
  private final Relay relay;

  Uploads(Ledger ledger, Relay relay) {
    this.ledger = ledger;
    this.relay = relay;
  }

  Outcome submit(Call call, AddressedPdu request, String sender, Scenario current) {
    call.kind = Exchange.Kind.SUBMIT;
    Upload upload = Upload.of(request, sender);
    MockMessage message = ledger.repeatedBy(upload);
    call.message = message;
    Scenario scenario = message == null ? current : message.scenario();
    Outcome refusal = HttpRules.checkCarrier(call, scenario, sender);
    if (refusal != null) {
      return refusal;
    }
    if (call.request.getBodySize() > scenario.maxMessageSize()) {
      String detail = call.request.getBodySize() + " bytes, over " + scenario.maxMessageSize();
      call.breach(Rule.MESSAGE_SIZE, detail);
      return refuse(call, ResponseStatus.PERMANENT_CONTENT_NOT_ACCEPTED, detail);
    }
    Delivery original = ledger.deliveryIn(upload.substance().forwarded());
    if (message != null) {
      checkRepeat(call, message, upload);
    } else {
      AddressedPdu content = request;
      if (request instanceof ForwardReq forward) {
        if (original == null || !(original.isOpen() || original.served)) {
          return refuse(call, ResponseStatus.PERMANENT_MESSAGE_NOT_FOUND, "no such location");
        }
        content = Pdus.forwarded(original.message.pdu(), forward);
      }
      try {
        message = relay.store(content, sender, scenario);
      } catch (IllegalArgumentException e) {
        String detail = "the message cannot be passed on: " + e.getMessage();
        call.breach(Rule.WELL_FORMED, detail);
        return refuse(call, ResponseStatus.PERMANENT_MESSAGE_FORMAT_CORRUPT, detail);
      }
      call.message = message;
    }

    Reply reply = scenario.submitReply(message.submits.count());
    Meaning meaning = Meaning.ofUpload(reply);
    message.submits.record(reply, meaning, ledger.now());
    ledger.uploaded(message, upload);
    boolean accepted = meaning == Meaning.SUCCESS || meaning == Meaning.IN_DOUBT;
    if (accepted) {
      MockMessage stored = message;
      // Like a real MMSC, the mock passes a duplicate on: the recipient gets two messages.
      call.afterwards =
          () -> {
            if (original != null && request instanceof ForwardReq forward) {
              relay.settle(
                  original, Delivery.State.FORWARDED, forward.reportAllowed().orElse(true));
            }
            relay.deliver(stored, upload.substance().recipients());
          };
    }
    return new Outcome(
        reply,
        reply.carriesPdu()
            ? Pdus.confirmation(request, reply, accepted ? message.id() : null)
            : null);
  }

  private void checkRepeat(Call call, MockMessage message, Upload upload) {
    Meaning last = message.submits.last();
    String earlierId = Objects.requireNonNull(message.upload).transactionId();
    if (last == Meaning.SUCCESS || last == Meaning.IN_DOUBT) {
      call.breach(Rule.SINGLE_SUBMIT, "uploaded again after " + message.submits.lastReply());
      return;
    }
    if (!earlierId.equals(upload.transactionId())) {
      call.breach(
          Rule.SAME_TRANSACTION_ID,
          "'" + earlierId + "' came again as '" + upload.transactionId() + "'");
    }
    message.submits.checkRetry(call, ledger.now());
  }

  /** An M-Send.conf, or M-Forward.conf, that says no. */
  static Outcome refuse(Call call, ResponseStatus status, String text) {
    Reply reply = Reply.NORMAL.withMmsStatus(status.code(), Texts.printable(text));
    return new Outcome(reply, Pdus.confirmation(call.posted, reply, null));
  }
}
