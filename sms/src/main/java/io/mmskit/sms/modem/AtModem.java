package io.mmskit.sms.modem;

import io.mmskit.sms.SmsSubmitException;
import io.mmskit.sms.SmsSubmitException.Kind;
import io.mmskit.sms.SmsTransport;
import io.mmskit.sms.gsm.SmsSubmit;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Queue;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/**
 * A modem in PDU mode as an {@link SmsTransport}. One daemon thread holds the dialogue and calls
 * the receiver; it reconnects whenever the link fails, until it is closed.
 *
 * <p>A message is acknowledged, or deleted from the SIM, only after the receiver has returned. What
 * waits on the SIM is handed over, and deleted, before service is first reported. This class has
 * been tried against simulated modems only.
 */
public final class AtModem implements SmsTransport {
  private static final int MAX_BACKOFF = 16;
  private static final long CLOSING_GRACE_MILLIS = 1_000;
  private static final String CLOSED = "the modem is closed";

  private final ModemConnector connector;
  private final SimLock simLock;
  private final boolean viaStorage;
  private final Duration commandTimeout;
  private final Duration submitTimeout;
  private final Duration retryDelay;
  private final Duration checkInterval;
  private final CountDownLatch closed = new CountDownLatch(1);

  // Guarded by this.
  private final Queue<Submission> waiting = new ArrayDeque<>();
  private String outage = "the modem is not connected yet";
  private @Nullable Thread thread;
  private @Nullable Handover activeHandover;
  private @Nullable AtChannel activeChannel;

  // The modem's thread alone uses this.
  private int backoff = 1;

  private AtModem(Builder builder) {
    connector = builder.connector;
    simLock = new SimLock(builder.pin);
    viaStorage = builder.viaStorage;
    commandTimeout = builder.commandTimeout;
    submitTimeout = builder.submitTimeout;
    retryDelay = builder.retryDelay;
    checkInterval = builder.checkInterval;
  }

  public static Builder builder(ModemConnector connector) {
    return new Builder(connector);
  }

  @Override
  public synchronized void start(Receiver receiver) {
    if (thread != null || isClosed()) {
      throw new IllegalStateException("a modem starts only once");
    }
    Handover handover = new Handover(receiver);
    activeHandover = handover;
    thread = new Thread(() -> run(handover), "mmskit-modem");
    thread.setDaemon(true);
    thread.start();
  }

  @Override
  public int submit(SmsSubmit pdu) throws SmsSubmitException {
    Submission submission = new Submission(pdu);
    enqueue(submission);
    try {
      return submission.await();
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      synchronized (this) {
        Kind kind = waiting.remove(submission) ? Kind.TEMPORARY : Kind.UNKNOWN;
        throw new SmsSubmitException(kind, "interrupted");
      }
    }
  }

  /** The thread is never interrupted, as that would harm a store in the middle of a commit. */
  @Override
  public void close() {
    Thread running;
    Handover handover;
    AtChannel channel;
    synchronized (this) {
      closed.countDown();
      setOutage(CLOSED);
      running = thread;
      handover = activeHandover;
      channel = activeChannel;
    }
    if (channel != null) {
      channel.wake();
      if (running != null && running != Thread.currentThread()) {
        letFinish(running);
      }
      channel.close();
    }
    if (handover != null) {
      handover.shut();
    }
  }

  private synchronized void enqueue(Submission submission) throws SmsSubmitException {
    if (Thread.currentThread() == thread) {
      throw new IllegalStateException("submit would wait for ever when the receiver calls it");
    }
    if (!outage.isEmpty() || activeChannel == null) {
      throw new SmsSubmitException(Kind.NO_SERVICE, outage);
    }
    waiting.add(submission);
    activeChannel.wake();
  }

  private void run(Handover handover) {
    try {
      do {
        try {
          connect(handover);
        } catch (IOException | RuntimeException e) {
          report(handover, reasonOf(e));
        }
      } while (!closed.await(nextDelay(), TimeUnit.NANOSECONDS));
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    } finally {
      report(handover, "the modem's thread has ended");
    }
  }

  private long nextDelay() {
    long delay = retryDelay.toNanos() * backoff;
    backoff = Math.min(MAX_BACKOFF, backoff * 2);
    return delay;
  }

  private void connect(Handover handover) throws IOException {
    AtChannel channel = new AtChannel(connector.connect(), commandTimeout);
    ModemSetup setup = new ModemSetup(channel);
    Dialogue dialogue = new Dialogue(channel, setup, handover);
    try {
      synchronized (this) {
        activeChannel = channel;
        if (isClosed()) {
          return;
        }
      }
      setup.greet(commandTimeout);
      simLock.unlock(channel);
      dialogue.salvage();
      setup.configure(viaStorage);
      serve(channel, setup, dialogue, handover);
    } finally {
      channel.close();
      dialogue.salvage();
    }
  }

  private void serve(AtChannel channel, ModemSetup setup, Dialogue dialogue, Handover handover)
      throws IOException {
    dialogue.handleReports();
    report(handover, dialogue.check());
    long lastCheck = System.nanoTime();
    while (!isClosed()) {
      dialogue.handleReports();
      long untilCheck = lastCheck + interval().toNanos() - System.nanoTime();
      if (untilCheck <= 0 || dialogue.isCheckDue()) {
        simLock.unlock(channel);
        setup.refresh();
        report(handover, dialogue.check());
        lastCheck = System.nanoTime();
        backoff = 1;
      } else if (channel.unsolicited().isEmpty() && !submitNext(channel, handover)) {
        channel.listen(untilCheck);
      }
    }
  }

  private synchronized Duration interval() {
    Duration sooner = retryDelay.multipliedBy(5);
    return outage.isEmpty() || checkInterval.compareTo(sooner) < 0 ? checkInterval : sooner;
  }

  private boolean submitNext(AtChannel channel, Handover handover) throws IOException {
    Submission submission;
    synchronized (this) {
      submission = waiting.poll();
    }
    if (submission == null) {
      return false;
    }
    String reason = "the modem's thread has failed";
    try {
      SmsSubmitException refusal = submission.run(channel, submitTimeout);
      if (refusal != null && refusal.kind() == Kind.NO_SERVICE) {
        // The caller will wait for service, so it must hear of it going before it comes back.
        report(handover, reasonOf(refusal));
      }
      return true;
    } catch (IOException e) {
      reason = reasonOf(e);
      throw e;
    } finally {
      submission.finish(reason);
    }
  }

  private void report(Handover handover, String fault) {
    synchronized (this) {
      if (isClosed()) {
        return;
      }
      setOutage(fault);
    }
    handover.service(fault.isEmpty(), fault.isEmpty() ? "the modem is ready" : fault);
  }

  private synchronized void setOutage(String fault) {
    outage = fault;
    while (!fault.isEmpty() && !waiting.isEmpty()) {
      waiting.remove().finish(fault);
    }
  }

  private boolean isClosed() {
    return closed.getCount() == 0;
  }

  /** A message that was just committed should still get its acknowledgement. */
  private static void letFinish(Thread running) {
    try {
      running.join(CLOSING_GRACE_MILLIS);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  private static String reasonOf(Exception e) {
    String message = e.getMessage();
    return message == null || message.isEmpty() ? e.toString() : message;
  }

  /** Builds an {@link AtModem}. Every duration must be positive. */
  public static final class Builder {
    private final ModemConnector connector;
    private @Nullable String pin;
    private boolean viaStorage;
    private Duration commandTimeout = Duration.ofSeconds(10);
    private Duration submitTimeout = Duration.ofMinutes(2);
    private Duration retryDelay = Duration.ofSeconds(1);
    private Duration checkInterval = Duration.ofSeconds(30);

    private Builder(ModemConnector connector) {
      this.connector = connector;
    }

    /** The SIM's PIN, of 4 to 8 digits. Unless the SIM accepts it, it is never entered again. */
    public Builder pin(String pin) {
      if (!pin.matches("[0-9]{4,8}")) {
        throw new IllegalArgumentException("a SIM's PIN has 4 to 8 digits");
      }
      this.pin = pin;
      return this;
    }

    /** Receives through the SIM (+CMTI) even if the modem could route messages directly (+CMT). */
    public Builder viaStorage(boolean viaStorage) {
      this.viaStorage = viaStorage;
      return this;
    }

    /** How long an ordinary command may take; 10 seconds by default. */
    public Builder commandTimeout(Duration timeout) {
      commandTimeout = positive(timeout);
      return this;
    }

    /** How long the network may take over a submit; 2 minutes by default. */
    public Builder submitTimeout(Duration timeout) {
      submitTimeout = positive(timeout);
      return this;
    }

    /** The first wait before reconnecting, which doubles four times; 1 second by default. */
    public Builder retryDelay(Duration delay) {
      retryDelay = positive(delay);
      return this;
    }

    /** How often the link, the network and the SIM are checked; 30 seconds by default. */
    public Builder checkInterval(Duration interval) {
      checkInterval = positive(interval);
      return this;
    }

    public AtModem build() {
      return new AtModem(this);
    }

    private static Duration positive(Duration duration) {
      if (duration.compareTo(Duration.ZERO) <= 0) {
        throw new IllegalArgumentException("the duration must be positive, not " + duration);
      }
      return duration;
    }
  }
}
