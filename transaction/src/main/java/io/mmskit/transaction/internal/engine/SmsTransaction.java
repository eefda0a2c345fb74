package io.mmskit.transaction.internal.engine;

import io.mmskit.core.DecodeException;
import io.mmskit.core.DecodeOptions;
import io.mmskit.sms.SmsSubmitException;
import io.mmskit.sms.gsm.GsmParser;
import io.mmskit.sms.gsm.SmsSubmit;
import io.mmskit.transaction.MessageState;
import io.mmskit.transaction.StoredMessage;
import io.mmskit.transaction.store.StoreException;
import io.mmskit.transaction.store.Task;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalInt;

/**
 * Submits an SMS segment by segment, and commits each, so that a retry goes on where it stopped.
 */
final class SmsTransaction extends Transaction {
  /** Modems give one vague error for many faults, and later messages wait behind this one. */
  private static final int MOST_TRIES = 5;

  private final List<SmsSubmit> segments = new ArrayList<>();
  private int sent;
  private boolean resubmit;

  SmsTransaction(Engine engine, Profile profile, Task task) {
    super(engine, profile, task);
  }

  @Override
  boolean begin(Ledger ledger, Task found) throws StoreException {
    StoredMessage message = ledger.message(task.messageId());
    if (!Outgoing.mayBegin(ledger, task, message)) {
      return false;
    }
    for (Envelope.Pdu pdu : Envelope.open(message.envelope())) {
      try {
        segments.add((SmsSubmit) GsmParser.parse(pdu.bytes(), DecodeOptions.DEFAULT));
      } catch (DecodeException e) {
        throw new IllegalStateException("a stored SMS no longer decodes", e);
      }
    }
    Notes notes = Notes.of(message);
    sent = notes.get(Note.SEGMENTS_SENT).map(Integer::valueOf).orElse(0);
    resubmit = notes.has(Note.RESUBMIT);
    ledger.move(notes.with(Note.RESUBMIT).on(message), MessageState.SENDING, "");
    return true;
  }

  @Override
  void run() throws StoreException {
    for (; sent < segments.size(); sent++, resubmit = false) {
      if (exchange.wasAborted()) {
        commit(ledger -> postpone(ledger, "stopped between segments"));
        return;
      }
      SmsSubmit segment = segments.get(sent).toBuilder().rejectDuplicates(resubmit).build();
      OptionalInt reference;
      try {
        reference = OptionalInt.of(Objects.requireNonNull(profile.transport).submit(segment));
      } catch (SmsSubmitException e) {
        if (e.kind() != SmsSubmitException.Kind.DUPLICATE) {
          Log.failed(task, e.kind(), 0);
          commit(ledger -> failed(ledger, e));
          return;
        }
        reference = OptionalInt.empty();
      }
      int taken = reference.orElse(segment.reference());
      if (!commit(ledger -> segmentSent(ledger, taken))) {
        return;
      }
    }
  }

  private void segmentSent(Ledger ledger, int reference) throws StoreException {
    StoredMessage message = ledger.message(task.messageId());
    message = Notes.of(message).with(Note.SEGMENTS_SENT, Integer.toString(sent + 1)).on(message);
    message =
        sent + 1 < segments.size()
            ? ledger.save(message)
            : Outgoing.end(ledger, task, message, MessageState.SENT, "");
    new Reports(ledger, profile).expectSegment(message, sent + 1, reference);
  }

  private void failed(Ledger ledger, SmsSubmitException failure) throws StoreException {
    StoredMessage message = ledger.message(task.messageId());
    String where =
        segments.size() > 1 ? "segment " + (sent + 1) + " of " + segments.size() + ": " : "";
    String reason = where + failure.getMessage();
    SmsSubmitException.Kind kind = failure.kind();
    if (kind == SmsSubmitException.Kind.NO_SERVICE) {
      postpone(ledger, reason);
    } else if (kind == SmsSubmitException.Kind.UNKNOWN) {
      Outgoing.end(ledger, task, message, MessageState.UNCONFIRMED, reason);
    } else if (kind == SmsSubmitException.Kind.REFUSED || task.attempts() + 1 >= MOST_TRIES) {
      Outgoing.end(ledger, task, message, MessageState.FAILED, reason);
    } else if (Outgoing.notAccepted(ledger, task, message, reason)) {
      backOff(ledger, Optional.empty(), Incoming.expiry(message));
    }
  }

  /** Costs no attempt. The return of service brings the next try forward. */
  private void postpone(Ledger ledger, String reason) throws StoreException {
    if (Outgoing.notAccepted(ledger, task, ledger.message(task.messageId()), reason)) {
      ledger.queue.reschedule(task, ledger.now.plus(NO_LINK_WAIT), task.attempts());
    }
  }
}
