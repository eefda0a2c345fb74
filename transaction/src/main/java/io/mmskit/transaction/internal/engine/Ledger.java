package io.mmskit.transaction.internal.engine;

import static java.nio.charset.StandardCharsets.US_ASCII;

import io.mmskit.core.Bytes;
import io.mmskit.transaction.Change;
import io.mmskit.transaction.Event;
import io.mmskit.transaction.MessageState;
import io.mmskit.transaction.StoredMessage;
import io.mmskit.transaction.store.StoreException;
import io.mmskit.transaction.store.StoreTransaction;
import io.mmskit.transaction.store.StoreTransaction.Memo;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.NoSuchElementException;
import java.util.Optional;

/**
 * One store transaction as the engine sees it. Every change of state goes through here, so none is
 * made without its entry in the history. It also collects what is to happen after the commit.
 */
final class Ledger {
  private static final int LONGEST_REASON = 1000;

  final StoreTransaction tables;
  final Instant now;
  final TaskQueue queue;

  final List<Event> notices = new ArrayList<>();
  final List<String> unusedBodies = new ArrayList<>();
  boolean hasChanges;

  interface Work<T> {
    T run(Ledger ledger) throws StoreException;
  }

  interface Step {
    void run(Ledger ledger) throws StoreException;
  }

  Ledger(StoreTransaction tables, Instant now, HeadStart headStart) {
    this.tables = tables;
    this.now = now;
    queue = new TaskQueue(tables.tasks(), now, headStart);
  }

  Optional<StoredMessage> find(long id) throws StoreException {
    return tables.messages().get(id);
  }

  StoredMessage message(long id) throws StoreException {
    return find(id).orElseThrow(() -> new NoSuchElementException("there is no message " + id));
  }

  /** Stores a new message, in no conversation unless it names one. */
  StoredMessage add(StoredMessage message) throws StoreException {
    StoredMessage stored = message.toBuilder().id(tables.messages().insert(message)).build();
    record(stored, Change.Type.STATE, stored.reason().orElse(""));
    return stored;
  }

  /** Saves a message whose state is unchanged. */
  StoredMessage save(StoredMessage message) throws StoreException {
    tables.messages().update(message);
    return message;
  }

  /** Saves a message in a new state. The reason may be empty. */
  StoredMessage move(StoredMessage message, MessageState state, String reason)
      throws StoreException {
    String words = reason.substring(0, Math.min(reason.length(), LONGEST_REASON));
    StoredMessage moved =
        message.toBuilder()
            .state(state)
            .reason(words.isEmpty() ? null : words)
            .changedAt(now)
            .build();
    record(moved, Change.Type.STATE, words);
    return save(moved);
  }

  void record(StoredMessage message, Change.Type type, String reason) throws StoreException {
    tables.changes().append(new Change(0, message.id(), type, message.state(), now, reason));
    hasChanges = true;
  }

  /** Deletes a body after the commit, and again later in case a crash comes first. */
  void discardBody(String profile, String name) throws StoreException {
    Bytes payload = Bytes.wrap(name.getBytes(US_ASCII));
    queue.add(TaskKind.ERASE, profile, 0, now.plus(Duration.ofMinutes(10)), payload);
    unusedBodies.add(name);
  }

  /** A memo that has run out counts as forgotten, swept or not. */
  Optional<Memo> recall(String key) throws StoreException {
    return tables.memos().get(key).filter(memo -> !memo.keepUntil().isBefore(now));
  }

  void remember(String key, long messageId, String note, Instant until) throws StoreException {
    tables.memos().put(key, new Memo(messageId, note, until));
  }
}
