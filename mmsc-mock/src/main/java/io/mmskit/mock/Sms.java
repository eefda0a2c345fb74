package io.mmskit.mock;

import io.mmskit.core.Bytes;
import io.mmskit.mock.internal.Names;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** What the mock's SMS centre sent to one subscriber at one time: a push, or a plain SMS. */
public final class Sms {
  /** What the PDUs hold. Later versions may add kinds. */
  public enum Kind {
    /** An M-Notification.ind. */
    NOTIFICATION,
    /** An M-Delivery.ind or M-Read-Orig.ind. */
    REPORT,
    /** Text or data from another subscriber. */
    TEXT,
    /** An SMS-STATUS-REPORT. */
    STATUS_REPORT,
    /** PDUs that were injected as they are. */
    RAW
  }

  final Runnable whenTaken;
  final List<Bytes> segments;

  private final String id;
  private final Instant time;
  private final Kind kind;
  private final String from;
  private final String to;
  private final @Nullable String text;

  Sms(
      Ledger ledger,
      Kind kind,
      String from,
      String to,
      @Nullable String text,
      List<Bytes> segments,
      Runnable whenTaken) {
    this.id = "sms" + ledger.nextNumber();
    this.time = ledger.now();
    this.kind = kind;
    this.from = from;
    this.to = to;
    this.text = text;
    this.segments = segments;
    this.whenTaken = whenTaken;
  }

  /** Unique within one mock. */
  public String id() {
    return id;
  }

  public Instant time() {
    return time;
  }

  public Kind kind() {
    return kind;
  }

  /** The originating address; empty text for {@link Kind#RAW}. */
  public String from() {
    return from;
  }

  public String to() {
    return to;
  }

  /** The text of a plain SMS. What a modem sent comes segment by segment. */
  public Optional<String> text() {
    return Optional.ofNullable(text);
  }

  /** The PDUs in the order of sending, each with the SMSC's address in front. */
  public List<byte[]> pdus() {
    return segments.stream().map(Bytes::toByteArray).toList();
  }

  @Override
  public String toString() {
    return Names.of(kind) + " SMS to " + to;
  }
}
