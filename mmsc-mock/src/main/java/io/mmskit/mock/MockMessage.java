package io.mmskit.mock;

import io.mmskit.core.Bytes;
import io.mmskit.pdu.RetrieveConf;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * A message at the mock, uploaded or injected. It is a live view, safe on any thread: its counts
 * and lists tell what has happened so far.
 */
public final class MockMessage {
  private static final int MOST_RECORDS = 200;

  final Ledger ledger;
  final Content content;
  final Instant expiry;
  final Attempts submits = new Attempts();
  final List<Delivery> deliveries = new ArrayList<>();
  final Recent<Exchange> exchanges = new Recent<>(MOST_RECORDS);
  final Recent<Breach> breaches = new Recent<>(MOST_RECORDS);

  /** Null for a message that was injected. */
  @Nullable Upload upload;

  private final String id;
  private final String from;
  private final Instant time;
  private final Scenario scenario;

  MockMessage(
      Ledger ledger, String id, String from, Content content, Instant expiry, Scenario scenario) {
    this.ledger = ledger;
    this.id = id;
    this.from = from;
    this.content = content;
    this.time = ledger.now();
    this.expiry = expiry;
    this.scenario = scenario;
  }

  /** The Message-ID that the mock gave it. */
  public String id() {
    return id;
  }

  /** The sender's number, or other address. */
  public String from() {
    return from;
  }

  /** When it reached the mock. */
  public Instant time() {
    return time;
  }

  public Scenario scenario() {
    return scenario;
  }

  /** What recipients download: subject, addresses and parts. */
  public RetrieveConf pdu() {
    return content.pdu();
  }

  /** The octets of {@link #pdu}, or the scenario's own file exactly as it is served. */
  public Bytes bytes() {
    return content.file() != null ? content.file() : Pdus.compose(content.pdu());
  }

  /** The transaction id of the upload; empty if the message was injected. */
  public Optional<String> transactionId() {
    synchronized (ledger) {
      return Optional.ofNullable(upload).map(Upload::transactionId);
    }
  }

  /** How often it was uploaded, refused tries included; 0 if it was injected. */
  public int submits() {
    synchronized (ledger) {
      return submits.count();
    }
  }

  /** One for each recipient and each time that the message was accepted; none until it is. */
  public List<Delivery> deliveries() {
    synchronized (ledger) {
      return List.copyOf(deliveries);
    }
  }

  /**
   * The delivery to the first recipient.
   *
   * @throws IllegalStateException if the message was never accepted
   */
  public Delivery delivery() {
    synchronized (ledger) {
      if (deliveries.isEmpty()) {
        throw new IllegalStateException("message " + id + " was never accepted");
      }
      return deliveries.get(0);
    }
  }

  /** The last 200 exchanges about this message, oldest first. */
  public List<Exchange> exchanges() {
    synchronized (ledger) {
      return exchanges.list();
    }
  }

  public List<Breach> breaches() {
    synchronized (ledger) {
      return breaches.list();
    }
  }

  @Override
  public String toString() {
    return "message " + id + " from " + from;
  }
}
