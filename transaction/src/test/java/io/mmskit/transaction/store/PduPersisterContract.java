package io.mmskit.transaction.store;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.mmskit.core.Bytes;
import io.mmskit.transaction.Change;
import io.mmskit.transaction.Conversation;
import io.mmskit.transaction.MessageQuery;
import io.mmskit.transaction.MessageState;
import io.mmskit.transaction.Report;
import io.mmskit.transaction.StoredMessage;
import io.mmskit.transaction.store.StoreTransaction.Backlog;
import io.mmskit.transaction.store.StoreTransaction.Memo;
import io.mmskit.transaction.store.StoreTransaction.Parcel;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import org.assertj.core.api.ListAssert;
import org.assertj.core.api.ObjectAssert;
import org.assertj.core.api.OptionalAssert;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** What every {@link PduPersister} must do. Extend it, with JUnit 5 and AssertJ at hand. */
public abstract class PduPersisterContract {
  private static final Instant NOW = Instant.parse("2026-01-02T03:04:05.678Z");
  private static final String AWKWARD = "a\0b\\0041\n'); DROP TABLE x; -- \ud83d\ude00 \ud83d";
  private static final String BODY_NAME = "0123456789abcdef";

  private PduPersister store;

  protected PduPersisterContract() {}

  /** Opens the store under test: empty at the start of each test, and the same one after that. */
  protected abstract PduPersister open() throws Exception;

  @BeforeEach
  void openStore() throws Exception {
    store = open();
  }

  @AfterEach
  void closeStore() throws Exception {
    store.close();
  }

  @Test
  void keepsEveryValueOfAMessageAcrossAReopening() throws Exception {
    StoredMessage bare = message().build();
    long id = store.transact(tx -> tx.messages().insert(bare));
    assertFound(tx -> tx.messages().get(id)).contains(bare.toBuilder().id(id).build());

    StoredMessage full =
        message()
            .id(id)
            .state(MessageState.DOWNLOADED)
            .reason("reason" + AWKWARD)
            .conversationId(7)
            .read(true)
            .changedAt(NOW.plusSeconds(1))
            .date(Instant.EPOCH)
            .expiry(NOW.plusSeconds(3))
            .from("from" + AWKWARD)
            .to(List.of("+15555550100", AWKWARD, ""))
            .cc(List.of("cc@example.com"))
            .bcc(List.of("bcc@example.com"))
            .subject("")
            .text(AWKWARD.repeat(2000))
            .size(1L << 33)
            .transactionId("t" + AWKWARD)
            .mmscMessageId("m" + AWKWARD)
            .reports(List.of(new Report(AWKWARD, Report.Status.DELETED_UNREAD, NOW)))
            .bodyName(BODY_NAME)
            .envelope(Bytes.fromHex("008cff"))
            .notes("a=b&c=%00")
            .build();
    write(tx -> tx.messages().update(full));
    reopen();

    assertFound(tx -> tx.messages().get(id)).contains(full);
  }

  @Test
  void neverGivesADeletedMessagesIdAgain() throws Exception {
    long first = store.transact(tx -> tx.messages().insert(message().build()));
    write(tx -> tx.messages().delete(first));
    reopen();

    assertFound(tx -> tx.messages().get(first)).isEmpty();
    long second = read(tx -> tx.messages().insert(message().build()));
    assertThat(second).isGreaterThan(first);
  }

  @Test
  void pagesMessagesBothWaysAndFiltersThem() throws Exception {
    List<Long> ids = new ArrayList<>();
    for (int i = 0; i < 5; i++) {
      MessageState state = i == 3 ? MessageState.FAILED : MessageState.NOTIFIED;
      StoredMessage message = message().conversationId(1 + i % 2).state(state).build();
      ids.add(store.transact(tx -> tx.messages().insert(message)));
    }

    assertThat(ids(MessageQuery.newest(2))).containsExactly(ids.get(4), ids.get(3));
    assertThat(ids(MessageQuery.newest(2).after(ids.get(3))))
        .containsExactly(ids.get(2), ids.get(1));
    assertThat(ids(MessageQuery.oldest(9).after(ids.get(3)))).containsExactly(ids.get(4));
    assertThat(ids(MessageQuery.newest(9).inConversation(2)))
        .containsExactly(ids.get(3), ids.get(1));
    assertThat(ids(MessageQuery.oldest(1).inState(MessageState.FAILED)))
        .containsExactly(ids.get(3));
    assertValue(tx -> tx.messages().countByState())
        .isEqualTo(Map.of(MessageState.NOTIFIED, 4L, MessageState.FAILED, 1L));
  }

  @Test
  void keepsNothingOfWorkThatThrows() throws Exception {
    assertThatThrownBy(
            () ->
                write(
                    tx -> {
                      tx.messages().insert(message().build());
                      tx.changes().append(change(1, "lost"));
                      throw new IllegalStateException("changed my mind");
                    }))
        .hasMessage("changed my mind");
    write(tx -> tx.changes().append(change(2, "kept")));

    assertThat(ids(MessageQuery.newest(9))).isEmpty();
    assertListed(tx -> tx.changes().after(0, 9)).extracting(Change::reason).containsExactly("kept");
  }

  @Test
  void readsChangesFromACursorAndByMessage() throws Exception {
    assertValue(tx -> tx.changes().lastCursor()).isEqualTo(0L);
    write(tx -> tx.changes().append(change(1, AWKWARD)));
    write(
        tx -> {
          tx.changes().append(change(2, "b"));
          tx.changes().append(change(1, "c"));
        });

    List<Change> all = read(tx -> tx.changes().after(0, 9));
    assertThat(all).extracting(Change::reason).containsExactly(AWKWARD, "b", "c");
    assertThat(all.get(1))
        .usingRecursiveComparison()
        .ignoringFields("cursor")
        .isEqualTo(change(2, "b"));
    assertListed(tx -> tx.changes().after(all.get(0).cursor(), 1)).containsExactly(all.get(1));
    assertListed(tx -> tx.changes().of(1)).containsExactly(all.get(0), all.get(2));
    assertValue(tx -> tx.changes().lastCursor()).isEqualTo(all.get(2).cursor());

    write(tx -> tx.changes().deleteOf(1));
    assertListed(tx -> tx.changes().after(0, 9)).containsExactly(all.get(1));
  }

  @Test
  void aReaderThatFollowsTheCursorMissesNothing() throws Exception {
    List<Change> seen = new ArrayList<>();
    inParallel(
        200,
        () -> {
          write(tx -> tx.changes().append(change(1, "")));
          synchronized (seen) {
            long cursor = seen.isEmpty() ? 0 : seen.get(seen.size() - 1).cursor();
            return seen.addAll(read(tx -> tx.changes().after(cursor, 200)));
          }
        });

    assertThat(seen).hasSize(200);
  }

  @Test
  void givesDueTasksInOrder() throws Exception {
    Task late = insert(task("a", "", NOW));
    Task early = insert(task("a", "", NOW.minusMillis(1)));
    Task future = insert(task("a", "", NOW.plusMillis(1)));
    Task elsewhere = insert(task("b", "", Task.NEVER));

    assertListed(tx -> tx.tasks().takeDue("a", NOW, 9)).containsExactly(early, late);
    assertListed(tx -> tx.tasks().takeDue("a", NOW, 1)).containsExactly(early);
    assertValue(tx -> tx.tasks().nextDue("a")).isEqualTo(early.due());
    assertValue(tx -> tx.tasks().nextDue("c")).isEqualTo(Task.NEVER);
    assertListed(tx -> tx.tasks().of(5)).containsExactly(late, early, future, elsewhere);
    assertListed(tx -> tx.tasks().backlogs())
        .containsExactlyInAnyOrder(new Backlog("a", 3, NOW), new Backlog("b", 1, NOW));
  }

  @Test
  void aLineKeepsTheOrderOfInsertion() throws Exception {
    Task first = insert(task("a", "line", Task.NEVER));
    Task second = insert(task("a", "line", NOW));

    assertFound(tx -> tx.tasks().firstInLine("line")).contains(first);
    write(tx -> tx.tasks().delete(first.id()));
    assertFound(tx -> tx.tasks().firstInLine("line")).contains(second);
    assertFound(tx -> tx.tasks().firstInLine("other")).isEmpty();
  }

  @Test
  void hasteningSparesLeasedAndWaitingTasks() throws Exception {
    Task later = insert(task("a", "", NOW.plusSeconds(60)));
    Task leased = insert(task("a", "", NOW)).with(NOW.plusSeconds(60), 2, -99);
    Task waiting = insert(task("a", "", Task.NEVER));
    write(tx -> tx.tasks().update(leased));

    write(tx -> tx.tasks().hasten("a", NOW));

    assertListed(tx -> tx.tasks().of(5)).containsExactly(later.with(NOW, 0, 0), leased, waiting);
  }

  @Test
  void noTwoWorkersTakeOneTask() throws Exception {
    List<Long> ids = new ArrayList<>();
    for (int i = 0; i < 60; i++) {
      ids.add(insert(task("a", "", NOW)).id());
    }
    ConcurrentLinkedQueue<Long> taken = new ConcurrentLinkedQueue<>();

    inParallel(
        60,
        () ->
            taken.add(
                store.transact(
                    tx -> {
                      Task task = tx.tasks().takeDue("a", NOW, 1).get(0);
                      tx.tasks().update(task.with(NOW.plusSeconds(60), 0, 1));
                      return task.id();
                    })));

    assertThat(taken).containsExactlyInAnyOrderElementsOf(ids);
  }

  @Test
  void whatWasReadOrFoundAbsentStaysSoUntilTheCommit() throws Exception {
    long id = store.transact(tx -> tx.messages().insert(message().build()));
    List<Step> increments =
        List.of(
            tx -> {
              StoredMessage message = tx.messages().get(id).orElseThrow();
              tx.messages().update(message.toBuilder().size(message.size() + 1).build());
            },
            tx -> {
              long count = tx.memos().get("k").map(Memo::messageId).orElse(0L);
              tx.memos().put("k", new Memo(count + 1, "", NOW));
            },
            tx -> {
              int count = tx.parcels().get("k").map(p -> p.segments().size()).orElse(0);
              tx.parcels().put(new Parcel("k", "p", NOW, Bytes.wrap(new byte[count + 1])));
            },
            tx -> {
              if (tx.conversations().find("k").isEmpty()) {
                tx.conversations().insert("k", new Conversation(0, List.of("a"), 1, 1, 1));
              }
            },
            tx -> {
              if (tx.tasks().firstInLine("k").isEmpty()) {
                tx.tasks().insert(task("a", "k", NOW));
              }
            });

    for (Step increment : increments) {
      inParallel(40, () -> write(increment));
    }

    assertThat(read(tx -> tx.messages().get(id)).orElseThrow().size()).isEqualTo(40);
    assertThat(read(tx -> tx.memos().get("k")).orElseThrow().messageId()).isEqualTo(40);
    assertThat(read(tx -> tx.parcels().get("k")).orElseThrow().segments().size()).isEqualTo(40);
    assertListed(tx -> tx.conversations().before(9, 9)).hasSize(1);
    assertListed(tx -> tx.tasks().of(5)).hasSize(1);
  }

  @Test
  void listsConversationsByTheirLastMessage() throws Exception {
    List<String> people = List.of("+15555550100", AWKWARD);
    long a = read(tx -> tx.conversations().insert("a", new Conversation(0, people, 1, 1, 1)));
    long b = read(tx -> tx.conversations().insert("b", new Conversation(0, people, 2, 1, 0)));
    Conversation revived = new Conversation(a, people, 3, 2, 2);
    write(tx -> tx.conversations().update(revived));

    assertFound(tx -> tx.conversations().find("a")).contains(revived);
    assertListed(tx -> tx.conversations().before(Long.MAX_VALUE, 1)).containsExactly(revived);
    assertListed(tx -> tx.conversations().before(3, 9))
        .containsExactly(new Conversation(b, people, 2, 1, 0));

    write(tx -> tx.conversations().delete(a));
    assertFound(tx -> tx.conversations().get(a)).isEmpty();
    assertFound(tx -> tx.conversations().get(b)).isPresent();
  }

  @Test
  void forgetsOnlyExpiredMemos() throws Exception {
    write(tx -> tx.memos().put("old", new Memo(1, "", NOW.minusMillis(1))));
    write(tx -> tx.memos().put("new", new Memo(2, "note", NOW)));

    write(tx -> tx.memos().deleteExpired(NOW));

    assertFound(tx -> tx.memos().get("old")).isEmpty();
    assertFound(tx -> tx.memos().get("new")).contains(new Memo(2, "note", NOW));
  }

  @Test
  void keepsCountsAndAgesParcels() throws Exception {
    Parcel old = new Parcel("old", "sim1", NOW.minusMillis(1), Bytes.fromHex("00ff"));
    write(tx -> tx.parcels().put(old));
    write(tx -> tx.parcels().put(new Parcel("new", "sim1", NOW, Bytes.EMPTY)));
    reopen();

    assertFound(tx -> tx.parcels().get("old")).contains(old);
    assertListed(tx -> tx.parcels().begunBefore(NOW, 9)).containsExactly("old");
    write(tx -> tx.parcels().delete("old"));
    assertValue(tx -> tx.parcels().count()).isEqualTo(1L);
  }

  @Test
  void keepsABodyUntilItIsDeleted() throws Exception {
    Bytes body = Bytes.fromHex("ff8c8400ff").slice(1, 4);
    store.saveBody(BODY_NAME, body);
    reopen();
    assertThat(store.body(BODY_NAME)).isEqualTo(body);

    store.deleteBody(BODY_NAME);
    store.deleteBody(BODY_NAME);
    assertThatThrownBy(() -> store.body(BODY_NAME)).isInstanceOf(StoreException.class);
  }

  @Test
  void anInterruptedCallerHarmsNobody() throws Exception {
    Thread.currentThread().interrupt();
    try {
      store.saveBody(BODY_NAME, Bytes.fromHex("8c"));
      write(tx -> tx.messages().insert(message().build()));
    } finally {
      assertThat(Thread.interrupted()).as("the interrupt is kept").isTrue();
    }

    assertThat(ids(MessageQuery.newest(9))).hasSize(1);
    assertThat(store.body(BODY_NAME)).isEqualTo(Bytes.fromHex("8c"));
  }

  private interface Step {
    void run(StoreTransaction transaction) throws StoreException;
  }

  private <T> T read(PduPersister.Work<T> work) throws StoreException {
    return store.transact(work);
  }

  private <T> OptionalAssert<T> assertFound(PduPersister.Work<Optional<T>> work)
      throws StoreException {
    Optional<T> found = read(work);
    return assertThat(found);
  }

  private <T> ListAssert<T> assertListed(PduPersister.Work<List<T>> work) throws StoreException {
    List<T> listed = read(work);
    return assertThat(listed);
  }

  private ObjectAssert<Object> assertValue(PduPersister.Work<Object> work) throws StoreException {
    Object value = read(work);
    return assertThat(value);
  }

  private boolean write(Step step) throws StoreException {
    return store.transact(
        tx -> {
          step.run(tx);
          return true;
        });
  }

  private void reopen() throws Exception {
    store.close();
    store = open();
  }

  private List<Long> ids(MessageQuery query) throws StoreException {
    return read(tx -> tx.messages().list(query)).stream().map(StoredMessage::id).toList();
  }

  private Task insert(Task task) throws StoreException {
    return task.withId(store.transact(tx -> tx.tasks().insert(task)));
  }

  private static StoredMessage.Builder message() {
    return StoredMessage.builder(
        StoredMessage.Kind.MMS, StoredMessage.Direction.IN, MessageState.NOTIFIED, "sim1", NOW);
  }

  private static Change change(long messageId, String reason) {
    return new Change(0, messageId, Change.Type.STATE, MessageState.FAILED, NOW, reason);
  }

  private static Task task(String lane, String line, Instant due) {
    return new Task(0, lane, line, "kind", 5, NOW, due, 0, 0, Bytes.fromHex("00ff"));
  }

  private static void inParallel(int times, Callable<Boolean> action) throws Exception {
    ExecutorService threads = Executors.newFixedThreadPool(8);
    try {
      for (Future<Boolean> done : threads.invokeAll(Collections.nCopies(times, action))) {
        done.get();
      }
    } finally {
      threads.shutdown();
    }
  }
}
