package io.mmskit.mock;

import io.mmskit.core.Bytes;
import io.mmskit.pdu.ReadStatus;
import io.mmskit.pdu.Status;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import org.jspecify.annotations.Nullable;

/** The way of one {@link MockMessage} to one recipient. A live view, safe on any thread. */
public final class Delivery {
  /** Where a delivery stands, as the MMSC sees it. */
  public enum State {
    /** Announced, and not yet answered. */
    NOTIFIED,
    DEFERRED,
    RETRIEVED,
    REJECTED,
    EXPIRED,
    UNRECOGNISED,
    FORWARDED
  }

  final MockMessage message;
  final Scenario scenario;
  final String key;
  final Attempts downloads = new Attempts();
  final Attempts answerAttempts = new Attempts();
  final Recent<Status> answers = new Recent<>(100);

  State state = State.NOTIFIED;
  List<Bytes> push = List.of();
  int pushes;
  Instant pushedAt = Instant.MIN;
  boolean pushUnanswered;

  /** Whether a client is known to have the push. A modem sets it without the lock. */
  final AtomicBoolean reachedClient = new AtomicBoolean();

  /** Whether a whole message went out, however late. */
  boolean served;

  boolean deferralTried;
  boolean deferralAccepted;

  /** The last answer other than Deferred that the client tried to give. */
  @Nullable Status lastWord;

  @Nullable ReadStatus readStatus;

  private final Relay relay;
  private final Ledger ledger;
  private final String to;
  private final String location;

  Delivery(Relay relay, MockMessage message, String to, String key, String location) {
    this.relay = relay;
    this.ledger = message.ledger;
    this.message = message;
    this.scenario = message.scenario();
    this.to = to;
    this.key = key;
    this.location = location;
  }

  /** The recipient's number. An e-mail address may stand here too, and gets no push. */
  public String to() {
    return to;
  }

  /** The URL in the notification. */
  public String location() {
    return location;
  }

  /** The transaction id of the notification. */
  public String transactionId() {
    return "N" + key;
  }

  /** The SMS-DELIVER PDUs of the latest push, each with the SMSC's address in front. */
  public List<byte[]> pushPdus() {
    synchronized (ledger) {
      return push.stream().map(Bytes::toByteArray).toList();
    }
  }

  public State state() {
    synchronized (ledger) {
      return state;
    }
  }

  /**
   * Waits for a client that works in the background.
   *
   * @throws AssertionError if the delivery is not in this state in time
   */
  public void await(State expected, Duration timeout) throws InterruptedException {
    long deadline = System.nanoTime() + timeout.toNanos();
    synchronized (ledger) {
      while (state != expected) {
        long left = deadline - System.nanoTime();
        if (left <= 0) {
          throw new AssertionError(this + " after " + timeout + ", not " + expected);
        }
        TimeUnit.NANOSECONDS.timedWait(ledger, left);
      }
    }
  }

  /** How often the location was requested, failed tries included. */
  public int downloads() {
    synchronized (ledger) {
      return downloads.count();
    }
  }

  /** The answers that the mock took, in order. M-Acknowledge.ind counts as Retrieved. */
  public List<Status> answers() {
    synchronized (ledger) {
      return answers.list();
    }
  }

  /** What the recipient's read report said, once there is one. */
  public Optional<ReadStatus> readStatus() {
    synchronized (ledger) {
      return Optional.ofNullable(readStatus);
    }
  }

  /** Sends the push again, answered or not, as an MMSC does that has missed the answer. */
  public void repeatPush() {
    relay.run(() -> relay.repeat(this));
  }

  /** Lets the message expire now, unless it is settled. */
  public void expire() {
    relay.run(() -> relay.settle(this, State.EXPIRED, true));
  }

  /** Stands in for a recipient who has no client: the sender gets any report asked for. */
  public void retrieveAsRecipient() {
    relay.run(
        () -> {
          pushUnanswered = false;
          relay.settle(this, State.RETRIEVED, true);
        });
  }

  /** As {@link #retrieveAsRecipient}, and then the read report, if the sender asked for one. */
  public void readAsRecipient() {
    retrieveAsRecipient();
    if (message.pdu().readReport().orElse(false)) {
      relay.run(() -> relay.read(this, ReadStatus.READ));
    }
  }

  boolean isOpen() {
    return state == State.NOTIFIED || state == State.DEFERRED;
  }

  /** The transaction id of the M-Retrieve.conf, if it has one. */
  @Nullable String retrieveTransactionId() {
    if (message.content.file() != null) {
      return message.pdu().transactionId().orElse(null);
    }
    return scenario.has(Scenario.Quirk.NO_RETRIEVE_TRANSACTION_ID) ? null : "R" + key;
  }

  @Override
  public String toString() {
    return "message " + message.id() + " to " + to + " is " + state();
  }
}
