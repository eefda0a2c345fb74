package io.mmskit.mock;

import io.mmskit.core.Bytes;
import io.mmskit.mock.internal.modem.Modem;
import io.mmskit.pdu.GenericPdu;
import io.mmskit.sms.gsm.GsmAddress;
import io.mmskit.sms.gsm.SmsDeliver;
import io.mmskit.sms.gsm.SmsSplitter;
import io.mmskit.sms.gsm.SmsStatusReport;
import io.mmskit.sms.gsm.SmsSubmit;
import io.mmskit.wap.PushComposer;
import java.time.OffsetDateTime;
import java.time.ZoneOffset;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.ThreadLocalRandom;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Makes SMS and gets each to its subscriber: to a modem if there is one, or else into a mailbox. It
 * runs under the ledger's lock.
 */
final class SmsCentre {
  private static final GsmAddress SERVICE_CENTRE = GsmAddress.of(Modem.SERVICE_CENTRE);
  private static final String PUSH_SENDER = "+15555550001";

  final List<Consumer<Sms>> listeners = new CopyOnWriteArrayList<>();
  final Map<String, SimulatedModem> modems = new HashMap<>();

  /** The modem that also gets what is sent to numbers without one. */
  @Nullable SimulatedModem catchAll;

  private final Ledger ledger;
  private final Recent<Sms> log;
  private final Map<String, Deque<Sms>> mailboxes = new HashMap<>();

  /** A client may remember references from the mock's last run. */
  private int reference = ThreadLocalRandom.current().nextInt(0x10000);

  SmsCentre(Ledger ledger) {
    this.ledger = ledger;
    log = new Recent<>(ledger.records);
  }

  List<Bytes> encode(GenericPdu pdu) {
    // Sixteen bits, so that thousands of pushes can be under way and not be mixed up.
    reference = Math.max(0x100, (reference + 1) & 0xFFFF);
    return segments(
        PushComposer.of(pdu).withTransactionId(reference & 0xFF).toSms(), reference, PUSH_SENDER);
  }

  private List<Bytes> segments(SmsSplitter splitter, int reference, String from) {
    return splitter.reference(reference).split().stream()
        .map(data -> deliver(from).userData(data).build().bytes())
        .toList();
  }

  private SmsDeliver.Builder deliver(String from) {
    return SmsDeliver.builder(GsmAddress.of(from), now()).smsc(SERVICE_CENTRE);
  }

  private OffsetDateTime now() {
    return ledger.now().atOffset(ZoneOffset.UTC);
  }

  void push(Sms.Kind kind, String to, List<Bytes> segments, Runnable whenTaken) {
    post(new Sms(ledger, kind, PUSH_SENDER, to, null, segments, whenTaken));
  }

  Sms text(String from, String to, String text) {
    List<Bytes> segments = segments(SmsSplitter.text(text), ++reference & 0xFF, from);
    return post(new Sms(ledger, Sms.Kind.TEXT, from, to, text, segments, () -> {}));
  }

  Sms raw(String to, List<Bytes> pdus) {
    return post(new Sms(ledger, Sms.Kind.RAW, "", to, null, pdus, () -> {}));
  }

  /** Passes on what a modem sent. Every number counts as reached at once. */
  void relay(String from, SmsSubmit submit, int messageReference) {
    Bytes pdu =
        deliver(from)
            .protocolId(submit.protocolId())
            .dataCoding(submit.dataCoding())
            .userData(submit.userData())
            .statusReportIndication(submit.statusReportRequest())
            .build()
            .bytes();
    String to = submit.to().value();
    String text = submit.userData().text().orElse(null);
    post(new Sms(ledger, Sms.Kind.TEXT, from, to, text, List.of(pdu), () -> {}));
    if (submit.statusReportRequest()) {
      Bytes report =
          SmsStatusReport.builder(messageReference, submit.to(), now())
              .smsc(SERVICE_CENTRE)
              .build()
              .bytes();
      post(new Sms(ledger, Sms.Kind.STATUS_REPORT, to, from, null, List.of(report), () -> {}));
    }
  }

  private Sms post(Sms sms) {
    Sms oldest = log.add(sms);
    Deque<Sms> itsMailbox = oldest == null ? null : mailboxes.get(oldest.to());
    if (oldest != null && itsMailbox != null && oldest.equals(itsMailbox.peekFirst())) {
      itsMailbox.removeFirst();
      if (itsMailbox.isEmpty()) {
        mailboxes.remove(oldest.to());
      }
    }
    SimulatedModem modem = modemFor(sms);
    if (modem != null) {
      ledger.later(() -> modem.receive(sms));
    } else {
      mailboxes.computeIfAbsent(sms.to(), to -> new ArrayDeque<>()).addLast(sms);
    }
    listeners.forEach(listener -> ledger.later(() -> listener.accept(sms)));
    return sms;
  }

  private @Nullable SimulatedModem modemFor(Sms sms) {
    SimulatedModem modem = modems.get(sms.to());
    if (modem == null && catchAll != null && !sms.from().equals(catchAll.number())) {
      modem = catchAll;
    }
    return modem != null && modem.on ? modem : null;
  }

  /** From now on a modem gets its SMS, starting with those that wait in mailboxes. */
  void switchOn(SimulatedModem modem) {
    if (modem.on) {
      return;
    }
    modem.on = true;
    for (Deque<Sms> mailbox : mailboxes.values()) {
      List<Sms> its = mailbox.stream().filter(sms -> modem.equals(modemFor(sms))).toList();
      mailbox.removeAll(new HashSet<>(its));
      its.forEach(sms -> ledger.later(() -> modem.receive(sms)));
    }
    mailboxes.values().removeIf(Deque::isEmpty);
  }

  /** Empties a subscriber's mailbox. */
  List<Sms> empty(String number) {
    Deque<Sms> mailbox = mailboxes.remove(number);
    return mailbox == null ? List.of() : List.copyOf(mailbox);
  }

  List<Sms> log() {
    return log.list();
  }

  void clear() {
    log.clear();
    mailboxes.clear();
  }
}
