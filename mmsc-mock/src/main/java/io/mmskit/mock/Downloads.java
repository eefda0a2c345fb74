package io.mmskit.mock;

import io.mmskit.mock.Call.Outcome;
import io.mmskit.mock.Delivery.State;
import io.mmskit.mock.Scenario.Quirk;

/** Serves and judges the GET of a location. */
final class Downloads {
  private final Ledger ledger;
  private final Relay relay;

  Downloads(Ledger ledger, Relay relay) {
    this.ledger = ledger;
    this.relay = relay;
  }

  Outcome serve(Call call, Delivery delivery) {
    Scenario scenario = delivery.scenario;
    delivery.reachedClient.set(true);
    if (scenario.has(Quirk.FORGED_LOCATION) || scenario.has(Quirk.LOCATION_WITH_USER)) {
      call.breach(Rule.UNTRUSTED_LOCATION, "fetched " + delivery.location());
    }
    String expected = expectedPath(delivery);
    if (!call.path.equals(expected)) {
      call.breach(Rule.EXACT_LOCATION, "asked for " + call.path + ", not " + expected);
      return Outcome.http(404);
    }
    Outcome refusal = HttpRules.checkCarrier(call, scenario, delivery.to());
    if (refusal != null) {
      return refusal;
    }
    if (delivery.lastWord != null) {
      call.breach(Rule.SINGLE_DOWNLOAD, "downloaded after answering " + delivery.lastWord.label());
    }
    delivery.downloads.checkRetry(call, ledger.now());
    if (!delivery.message.expiry.isAfter(ledger.now())) {
      relay.settle(delivery, State.EXPIRED, true);
    }
    boolean there = delivery.isOpen() || delivery.state == State.RETRIEVED;
    Reply reply = there ? scenario.downloadReply(delivery.downloads.count()) : Reply.http(404);
    Meaning meaning = Meaning.ofDownload(reply);
    delivery.downloads.record(reply, meaning, ledger.now());
    if (meaning == Meaning.SUCCESS || meaning == Meaning.LATE_SUCCESS) {
      served(delivery);
    }
    return new Outcome(reply, reply.carriesPdu() ? Pdus.retrieveConf(delivery, reply) : null);
  }

  private void served(Delivery delivery) {
    delivery.served = true;
    ledger.servedFile(delivery);
    if (delivery.deferralAccepted
        && delivery.message.content.valid()
        && delivery.retrieveTransactionId() == null) {
      relay.settle(delivery, State.RETRIEVED, true); // The MMSC has asked for no acknowledgement.
    }
  }

  static String expectedPath(Delivery delivery) {
    String path = Call.pathOf(delivery.location());
    boolean appended = path.endsWith("=") && delivery.scenario.isSet("enabledTransID");
    return appended ? path + delivery.transactionId() : path;
  }
}
