package io.mmskit.transaction.internal.engine;

import io.mmskit.core.Bytes;
import io.mmskit.pdu.AddressedPdu;
import io.mmskit.pdu.PduComposer;
import io.mmskit.sms.SmsFormat;
import io.mmskit.sms.gsm.SmsSplitter;
import io.mmskit.sms.gsm.SmsSubmit;
import io.mmskit.sms.gsm.Validity;
import io.mmskit.transaction.Draft;
import io.mmskit.transaction.DraftException;
import io.mmskit.transaction.MessageState;
import io.mmskit.transaction.StoredMessage;
import io.mmskit.transaction.internal.compose.MessageComposer;
import io.mmskit.transaction.store.StoreException;
import io.mmskit.transaction.store.StoreTransaction.Memo;
import io.mmskit.transaction.store.Task;
import java.security.SecureRandom;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;

/** Turns drafts into stored messages. What is stored is the very bytes that every try sends. */
public final class Outbox {
  private final Engine engine;

  /** Seeding takes a while, and a client that only receives never needs it. */
  private static final class Ids {
    static final SecureRandom RANDOM = new SecureRandom();
  }

  Outbox(Engine engine) {
    this.engine = engine;
  }

  public StoredMessage queue(Draft draft) throws StoreException {
    Profile profile = engine.profile(draft.profile().orElse(engine.defaultProfile()));
    Optional<String> needsMms = MessageComposer.needsMms(draft);
    if (draft.isSmsForced() && needsMms.isPresent()) {
      throw new DraftException("this cannot be an SMS: " + needsMms.get());
    }
    boolean smsWillDo = profile.transport != null && !draft.isMmsForced() && !needsMms.isPresent();
    return draft.isSmsForced() || smsWillDo ? queueSms(profile, draft) : queueMms(profile, draft);
  }

  StoredMessage queueMms(Profile profile, Draft draft) throws StoreException {
    return store(profile, draft, composer(profile).compose(draft, random(10).hex(), engine.now()));
  }

  StoredMessage queueForward(Profile profile, Draft recipients, String location)
      throws StoreException {
    return store(
        profile,
        recipients,
        composer(profile).forward(recipients, location, random(10).hex(), engine.now()));
  }

  private MessageComposer composer(Profile profile) {
    if (!profile.mmsc().isPresent()) {
      throw new DraftException("the profile '" + profile.name + "' has no MMSC to send an MMS to");
    }
    return new MessageComposer(profile.settings(), engine.options.shrinker);
  }

  private StoredMessage store(Profile profile, Draft draft, AddressedPdu request)
      throws StoreException {
    Bytes body = Bytes.wrap(PduComposer.compose(request));
    String bodyName = Keys.body(engine.now(), random(16));
    StoredMessage message =
        Summary.fill(outgoing(StoredMessage.Kind.MMS, profile, draft, engine.now()), request)
            .transactionId(request.transactionId().orElse(null))
            .size(body.size())
            .bodyName(bodyName)
            .build();
    // If the commit fails, the body stays: a failed commit may still have happened.
    engine.store.saveBody(bodyName, body);
    return engine.transact(ledger -> add(ledger, profile, message));
  }

  private StoredMessage queueSms(Profile profile, Draft draft) throws StoreException {
    String to;
    int count;
    try {
      to = profile.addresses().dialable(draft.recipients().get(0));
      count = split(draft, to, 0).size();
    } catch (IllegalArgumentException e) {
      throw new DraftException(String.valueOf(e.getMessage()), e);
    }
    return engine.transact(
        ledger -> {
          List<Envelope.Pdu> pdus = split(draft, to, takeReferences(ledger, profile, count));
          Optional<String> hold = SmsGuard.reasonToHold(ledger, profile, to, count);
          StoredMessage message =
              outgoing(StoredMessage.Kind.SMS, profile, draft, ledger.now)
                  .state(hold.isPresent() ? MessageState.HELD : MessageState.QUEUED)
                  .reason(hold.orElse(null))
                  .to(Collections.singletonList(to))
                  .text(draft.text().orElse(""))
                  .size(pdus.stream().mapToInt(pdu -> pdu.bytes().size()).sum())
                  .envelope(Envelope.of(pdus))
                  .build();
          return add(ledger, profile, message);
        });
  }

  private StoredMessage add(Ledger ledger, Profile profile, StoredMessage message)
      throws StoreException {
    Conversations conversations = new Conversations(ledger);
    StoredMessage stored = conversations.add(message, profile);
    conversations.trim(stored, profile);
    if (stored.state() == MessageState.QUEUED) {
      Outgoing.enqueue(ledger, stored, engine.options);
    }
    return stored;
  }

  private static List<Envelope.Pdu> split(Draft draft, String to, int firstReference) {
    List<Envelope.Pdu> pdus = new ArrayList<>();
    SmsSplitter splitter = SmsSplitter.text(draft.text().orElse("")).reference(firstReference);
    for (SmsSubmit plain : splitter.submitTo(to)) {
      SmsSubmit.Builder segment =
          plain.toBuilder()
              .reference((firstReference + pdus.size()) & 0xFF)
              .statusReportRequest(draft.deliveryReport());
      draft.expiry().ifPresent(expiry -> segment.validity(Validity.relative(expiry)));
      pdus.add(new Envelope.Pdu(SmsFormat.GSM.name(), segment.build().bytes()));
    }
    return pdus;
  }

  /** Returns the first of so many message references; it serves for concatenation too. */
  private static int takeReferences(Ledger ledger, Profile profile, int count)
      throws StoreException {
    String key = Keys.of("sms-reference", profile.name);
    int first = ledger.recall(key).map(Memo::note).map(Integer::valueOf).orElse(0);
    ledger.remember(key, 0, Integer.toString((first + count) & 0xFF), Task.NEVER);
    return first;
  }

  private static StoredMessage.Builder outgoing(
      StoredMessage.Kind kind, Profile profile, Draft draft, Instant now) {
    return StoredMessage.builder(
            kind, StoredMessage.Direction.OUT, MessageState.QUEUED, profile.name, now)
        .read(true)
        .date(now)
        .from(profile.settings().number().orElse(null))
        .expiry(
            now.plus(
                draft
                    .expiry()
                    .filter(expiry -> expiry.compareTo(Announcement.USUAL_LIFE) < 0)
                    .orElse(Announcement.USUAL_LIFE)));
  }

  private static Bytes random(int octets) {
    byte[] random = new byte[octets];
    Ids.RANDOM.nextBytes(random);
    return Bytes.wrap(random);
  }
}
