package io.mmskit.transaction.internal.engine;

import io.mmskit.core.Bytes;
import io.mmskit.core.DecodeException;
import io.mmskit.core.DecodeOptions;
import io.mmskit.core.Limits;
import io.mmskit.pdu.GenericPdu;
import io.mmskit.pdu.PduParser;
import io.mmskit.pdu.ReadRecInd;
import io.mmskit.pdu.ReadStatus;
import io.mmskit.transaction.Conversation;
import io.mmskit.transaction.MessageQuery;
import io.mmskit.transaction.MessageState;
import io.mmskit.transaction.StoredMessage;
import io.mmskit.transaction.internal.compose.MessageComposer;
import io.mmskit.transaction.store.StoreException;
import java.util.ArrayList;
import java.util.List;
import java.util.NoSuchElementException;
import java.util.Optional;

/** A message's content, and what follows from the user having read it. */
public final class Reading {
  /** What is stored has passed the limits of the client that took it, whatever those were. */
  static final DecodeOptions AS_STORED =
      DecodeOptions.DEFAULT.withLimits(
          Limits.builder()
              .maxPduSize(Integer.MAX_VALUE)
              .maxParts(Integer.MAX_VALUE)
              .maxHeaderFields(Integer.MAX_VALUE)
              .maxNesting(Integer.MAX_VALUE)
              .build());

  private static final int PAGE = 200;

  private final Engine engine;

  Reading(Engine engine) {
    this.engine = engine;
  }

  /** The body if there is one, and else whatever arrived or is to be submitted. */
  public List<Bytes> rawPdus(long id) throws StoreException {
    StoredMessage message = engine.transact(ledger -> ledger.message(id));
    List<Bytes> pdus = new ArrayList<>();
    if (message.bodyName().isPresent()) {
      pdus.add(engine.store.body(message.bodyName().get()));
    } else {
      Envelope.open(message.envelope()).forEach(pdu -> pdus.add(pdu.bytes()));
    }
    return pdus;
  }

  public Optional<GenericPdu> pdu(long id) throws StoreException {
    StoredMessage message = engine.transact(ledger -> ledger.message(id));
    if (Actions.awaitsDownload(message)) {
      return Optional.of(Announcement.of(message).pdu());
    }
    if (!message.bodyName().isPresent()) {
      return Optional.empty();
    }
    try {
      Bytes body = engine.store.body(message.bodyName().get());
      return Optional.of(PduParser.parse(body, AS_STORED));
    } catch (DecodeException e) {
      throw new StoreException("the body of message " + id + " is damaged: " + e.getMessage(), e);
    }
  }

  public StoredMessage markRead(long id) throws StoreException {
    return engine.transact(ledger -> new Conversations(ledger).markRead(ledger.message(id)));
  }

  /** From the newest back, a page to a commit, until none is unread. */
  public void markConversationRead(long id) throws StoreException {
    MessageQuery newest = MessageQuery.newest(PAGE).inConversation(id);
    for (long after = Long.MAX_VALUE; after > 0; ) {
      MessageQuery query = newest.after(after);
      after = engine.transact(ledger -> markPageRead(ledger, id, query));
    }
  }

  public boolean sendReadReport(long id) throws StoreException {
    return engine.transact(
        ledger -> {
          StoredMessage message = ledger.message(id);
          Actions.require(
              message.state() == MessageState.DOWNLOADED, message, "send a read report for");
          Notes notes = Notes.of(message);
          if (!notes.has(Note.READ_REPORT_REQUESTED)
              || notes.has(Note.READ_REPORT_QUEUED)
              || !message.mmscMessageId().isPresent()
              || !message.from().isPresent()) {
            return false;
          }
          ReadRecInd report =
              ReadRecInd.builder()
                  .version(MessageComposer.version(engine.profile(message.profile()).settings()))
                  .messageId(message.mmscMessageId().get())
                  .to(message.from().get())
                  .date(ledger.now)
                  .readStatus(ReadStatus.READ)
                  .build();
          Bytes payload;
          try {
            payload = Answer.READ.task(report).toPayload();
          } catch (IllegalArgumentException e) {
            throw new IllegalStateException("no read report can be written: " + e.getMessage(), e);
          }
          ledger.queue.add(TaskKind.ANSWER, message.profile(), id, ledger.now, payload);
          ledger.save(notes.with(Note.READ_REPORT_QUEUED).on(message));
          return true;
        });
  }

  /** Returns the last id that it looked at, or 0 if there is no more to do. */
  private static long markPageRead(Ledger ledger, long id, MessageQuery query)
      throws StoreException {
    Conversation conversation =
        ledger
            .tables
            .conversations()
            .get(id)
            .orElseThrow(() -> new NoSuchElementException("there is no conversation " + id));
    long last = 0;
    if (conversation.unreadCount() > 0) {
      for (StoredMessage listed : ledger.tables.messages().list(query)) {
        Optional<StoredMessage> unread =
            listed.read() ? Optional.empty() : ledger.find(listed.id());
        if (unread.isPresent()) {
          new Conversations(ledger).markRead(unread.get());
        }
        last = listed.id();
      }
    }
    return last;
  }
}
