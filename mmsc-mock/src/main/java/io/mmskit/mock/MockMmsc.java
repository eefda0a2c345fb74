package io.mmskit.mock;

import io.mmskit.core.Bytes;
import io.mmskit.mock.Endpoints.Port;
import io.mmskit.mock.internal.http.OriginGuard;
import io.mmskit.mock.internal.http.Responses;
import io.mmskit.mock.internal.web.Site;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.time.Clock;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import javax.net.ssl.SSLContext;
import javax.net.ssl.X509TrustManager;
import mockwebserver3.MockResponse;
import mockwebserver3.RecordedRequest;
import org.jspecify.annotations.Nullable;

/**
 * An MMSC to test clients against, with its SMS centre, proxy, modems and inspector page. It plays
 * a {@link Scenario}, and records each {@link Breach} of a {@link Rule}. Safe on any thread.
 *
 * <pre>{@code
 * try (MockMmsc mmsc = MockMmsc.start()) {
 *   MockMessage message = mmsc.inject(TestMessage.to(mmsc.number()).text("Hello"));
 *   for (byte[] pdu : message.delivery().pushPdus()) {
 *     client.receiveSms(pdu); // a client whose MMSC is mmsc.url()
 *   }
 *   mmsc.assertNoBreaches();
 * }
 * }</pre>
 */
public final class MockMmsc implements AutoCloseable {
  private static final int TICK_MILLIS = 100;
  private static final int BREACHES_SHOWN = 20;

  private final String number;
  private final Duration repeatAfter;
  private final Ledger ledger;
  private final SmsCentre smsCentre;
  private final Endpoints endpoints;
  private final Relay relay;
  private final Front front;
  private final OriginGuard guard;
  private final Site site;
  private final ScheduledExecutorService timer =
      Executors.newSingleThreadScheduledExecutor(
          task -> {
            Thread thread = new Thread(task, "mock MMSC timer");
            thread.setDaemon(true);
            return thread;
          });
  private volatile Scenario scenario;

  private MockMmsc(Builder builder) {
    number = builder.number;
    repeatAfter = builder.repeatAfter;
    scenario = builder.scenario;
    ledger = new Ledger(builder.clock, builder.mostMessages, builder.mostBytes);
    smsCentre = new SmsCentre(ledger);
    endpoints =
        new Endpoints(builder.address, builder.host, builder.port, builder.httpsPort, this::handle);
    relay = new Relay(ledger, smsCentre, endpoints);
    front = new Front(ledger, relay, endpoints, number, this::scenario);
    guard = new OriginGuard(endpoints.host, builder.address.isAnyLocalAddress());
    site = new Site(this, guard, ledger::revision, this::startedModem);
  }

  /** Starts on a free port of loopback, with every default. */
  public static MockMmsc start() throws IOException {
    return builder().start();
  }

  public static Builder builder() {
    return new Builder();
  }

  /** The MMSC's URL, which depends on the current scenario. */
  public String url() {
    return endpoints.origin(scenario)
        + (scenario.has(Scenario.Quirk.EMPTY_PATH) ? "" : Endpoints.PATH);
  }

  /** A URL of the MMSC at which every upload counts as this subscriber's. */
  public String urlFor(String number) {
    return endpoints.origin(scenario) + Endpoints.PATH + "/" + Addresses.requireNumber(number);
  }

  /** The mock as a proxy, {@code host:port}. It serves every request itself and forwards none. */
  public String proxy() {
    return endpoints.hostAndPort();
  }

  /** The proxy, if the current scenario needs the client to use it. */
  public Optional<String> requiredProxy() {
    return scenario.usesProxy() ? Optional.of(proxy()) : Optional.empty();
  }

  /** The inspector page, ending in {@code /}. The JSON API is under {@code api/}. */
  public String inspectorUrl() {
    return "http://" + endpoints.hostAndPort() + "/";
  }

  /** The subscriber who is taken to be the sender where an upload names none. */
  public String number() {
    return number;
  }

  /** The certificate of the mock's authority, for a client to trust. */
  public String authorityPem() {
    return endpoints.authority().pem();
  }

  /** A client's TLS context that trusts the mock's authority and no other. */
  public SSLContext sslContext() {
    return endpoints.authority().clientContext();
  }

  /** The trust manager of {@link #sslContext}. */
  public X509TrustManager trustManager() {
    return endpoints.authority().trustManager();
  }

  public Scenario scenario() {
    return scenario;
  }

  /** Plays this scenario for messages that come from now on. */
  public void play(Scenario scenario) {
    this.scenario = scenario;
  }

  /**
   * Takes a message as if someone had sent it, and pushes it to each recipient.
   *
   * @throws IllegalArgumentException if it cannot be written as a PDU
   */
  public MockMessage inject(TestMessage message) {
    String from = Addresses.plain(message.pdu().from().orElse(""));
    return relay.call(
        () -> {
          MockMessage stored = relay.store(message.pdu(), from, message.scenarioOr(scenario));
          relay.deliver(stored, Addresses.recipients(message.pdu()));
          return stored;
        });
  }

  /** Sends a plain SMS of any length, from a number or a name. */
  public Sms injectSms(String from, String to, String text) {
    return relay.call(() -> smsCentre.text(from, Addresses.requireNumber(to), text));
  }

  /** Sends PDUs as they are, valid or not. Each starts with the SMSC's address, or 00. */
  public Sms injectSms(String to, List<byte[]> pdus) {
    List<Bytes> copies = pdus.stream().map(Bytes::copyOf).toList();
    if (copies.isEmpty() || copies.contains(Bytes.EMPTY)) {
      throw new IllegalArgumentException("an SMS needs a PDU, and a PDU an octet");
    }
    return relay.call(() -> smsCentre.raw(Addresses.requireNumber(to), copies));
  }

  /** The SMS that wait for a subscriber, each handed out once. One with a modem has none. */
  public List<Sms> takeSms(String number) {
    List<Sms> taken = relay.call(() -> smsCentre.empty(Addresses.plain(number)));
    taken.forEach(sms -> sms.whenTaken.run());
    return taken;
  }

  /** Every SMS that is still kept, taken or not, oldest first. */
  public List<Sms> sms() {
    return relay.call(smsCentre::log);
  }

  /**
   * Tells a listener of each SMS from now on. It runs on a thread that is using the mock: for the
   * pushes that an upload causes, normally that upload's, before the response is sent.
   */
  public void onSms(Consumer<Sms> listener) {
    smsCentre.listeners.add(listener);
  }

  /** The modem of {@link #number()}. */
  public SimulatedModem modem() throws IOException {
    return modem(number);
  }

  /** A subscriber's modem. The first call starts it, and from then on it gets all their SMS. */
  public SimulatedModem modem(String number) throws IOException {
    return modem(Addresses.requireNumber(number), 0, true);
  }

  private SimulatedModem modem(String number, int port, boolean on) throws IOException {
    SimulatedModem modem;
    synchronized (ledger) {
      modem = smsCentre.modems.get(number);
      if (modem == null) {
        modem = new SimulatedModem(number, port, ledger.records, endpoints, relay, smsCentre);
        smsCentre.modems.put(number, modem);
        if (on) {
          smsCentre.switchOn(modem);
        }
      }
    }
    ledger.announce();
    return modem;
  }

  /** The messages that are still kept, oldest first. */
  public List<MockMessage> messages() {
    return relay.call(ledger::messages);
  }

  /** The message with this Message-ID, if it is still kept. */
  public Optional<MockMessage> message(String id) {
    return relay.call(() -> Optional.ofNullable(ledger.message(id)));
  }

  /** The exchanges that are still kept, oldest first. */
  public List<Exchange> exchanges() {
    return relay.call(ledger.exchanges::list);
  }

  /** The breaches so far. What a client has merely not done yet shows only after {@link #judge}. */
  public List<Breach> breaches() {
    return relay.call(ledger.breaches::list);
  }

  /** Tells a listener of each breach from now on, on a thread that is using the mock. */
  public void onBreach(Consumer<Breach> listener) {
    ledger.breachListeners.add(listener);
  }

  /** Takes the client to be finished: records each answer and retry still owed, and returns all. */
  public List<Breach> judge() {
    relay.run(() -> Omissions.recordAll(ledger));
    return breaches();
  }

  /** Throws an {@link AssertionError} that lists the breaches, if {@link #judge} finds any. */
  public void assertNoBreaches() {
    List<Breach> breaches = judge();
    if (!breaches.isEmpty()) {
      throw new AssertionError(
          breaches.stream()
              .limit(BREACHES_SHOWN)
              .map(breach -> "\n  " + breach + "\n    " + breach.rule().description())
              .collect(
                  Collectors.joining("", "breaches at the mock MMSC: " + breaches.size(), "")));
    }
  }

  /** Moves the mock's clock on, for expiry, repeated pushes and Retry-After. */
  public void skip(Duration time) {
    if (time.isNegative()) {
      throw new IllegalArgumentException("time only moves forward");
    }
    relay.run(
        () -> {
          ledger.skip(time);
          relay.tick(repeatAfter);
        });
  }

  /** Forgets all messages, SMS, exchanges and breaches. Scenario and modems stay as they are. */
  public void reset() {
    relay.run(
        () -> {
          ledger.clear();
          smsCentre.clear();
        });
  }

  @Override
  public void close() {
    timer.shutdownNow();
    modems().forEach(modem -> modem.modem.close());
    endpoints.close();
  }

  private Optional<SimulatedModem> startedModem() {
    return relay.call(() -> Optional.ofNullable(smsCentre.modems.get(number)));
  }

  private List<SimulatedModem> modems() {
    return relay.call(() -> List.copyOf(smsCentre.modems.values()));
  }

  private void tick() {
    try {
      modems().forEach(modem -> modem.modem.tick());
      relay.run(() -> relay.tick(repeatAfter));
    } catch (RuntimeException e) {
      // A listener's fault must not stop the clock for good.
      Thread thread = Thread.currentThread();
      thread.getUncaughtExceptionHandler().uncaughtException(thread, e);
    }
  }

  private MockResponse.Builder handle(Port port, RecordedRequest request) {
    if (request.getMethod().equals("CONNECT")) {
      return Responses.tunnel(endpoints.onLoopback(Port.TUNNEL));
    }
    Call call = new Call(request, port == Port.TUNNEL);
    if (!call.viaProxy && Site.serves(request)) {
      return site.handle(request);
    }
    return guard
        .checkOrigin(request.getHeaders())
        .map(reason -> Responses.text(403, reason))
        .orElseGet(() -> front.handle(call));
  }

  /** Sets a mock up. */
  public static final class Builder {
    private InetAddress address = InetAddress.getLoopbackAddress();
    private @Nullable String host;
    private int port;
    private @Nullable Integer httpsPort;
    private @Nullable Integer modemPort;
    private boolean catchAll;
    private String number = "+15555550100";
    private Scenario scenario = Scenario.NORMAL;
    private Duration repeatAfter = Duration.ZERO;
    private int mostMessages = 500;
    private long mostBytes = 64 << 20;
    private Clock clock = Clock.systemUTC();

    private Builder() {}

    /** The address to listen on; loopback unless set. Whoever can reach it controls the mock. */
    public Builder bind(InetAddress address) {
      this.address = address;
      return this;
    }

    /** The name by which clients know the mock. It goes into URLs, and the API answers to it. */
    public Builder host(String host) {
      if (!host.matches("[A-Za-z0-9._-]+|\\[[0-9A-Fa-f:.]+]")) {
        throw new IllegalArgumentException("'" + host + "' is no host name");
      }
      this.host = host;
      return this;
    }

    /** The port of the MMSC, proxy and inspector; any free one if 0, as it is unless set. */
    public Builder port(int port) {
      this.port = checked(port);
      return this;
    }

    /** Makes the MMSC's URL https in every scenario, on this port or, if 0, any free one. */
    public Builder https(int port) {
      httpsPort = checked(port);
      return this;
    }

    /**
     * Opens the modem of {@link #number} at once, on this port or, if 0, any free one. It takes SMS
     * from when a host first connects; until then {@link MockMmsc#takeSms} has them. With {@code
     * catchAll} it also gets what others send to numbers that have no modem.
     */
    public Builder modem(int port, boolean catchAll) {
      modemPort = checked(port);
      this.catchAll = catchAll;
      return this;
    }

    /** See {@link MockMmsc#number()}; +15555550100 unless set. */
    public Builder number(String number) {
      this.number = Addresses.requireNumber(number);
      return this;
    }

    public Builder scenario(Scenario scenario) {
      this.scenario = scenario;
      return this;
    }

    /** Repeats an unanswered push at this interval, up to seven times. Zero, the default, never. */
    public Builder repeatPushAfter(Duration interval) {
      if (interval.isNegative()) {
        throw new IllegalArgumentException("the interval between pushes cannot be negative");
      }
      repeatAfter = interval;
      return this;
    }

    /**
     * Caps what the mock keeps: 500 messages and 64 MiB unless set. Past either, the oldest message
     * is forgotten and its location answers 404. Of exchanges, SMS and breaches it keeps four for
     * each message, and at least 1,000.
     */
    public Builder keep(int messages, long bytes) {
      if (messages < 1 || bytes < 1) {
        throw new IllegalArgumentException("the mock has to keep at least one message");
      }
      mostMessages = messages;
      mostBytes = bytes;
      return this;
    }

    /** Share a test's clock with the client, and both agree on expiry and Retry-After. */
    public Builder clock(Clock clock) {
      this.clock = clock;
      return this;
    }

    /** Opens the ports. */
    public MockMmsc start() throws IOException {
      MockMmsc mmsc = new MockMmsc(this);
      try {
        mmsc.endpoints.open(Port.MAIN);
        if (httpsPort != null) {
          mmsc.endpoints.open(Port.HTTPS);
        }
        if (modemPort != null) {
          SimulatedModem modem = mmsc.modem(number, modemPort, false);
          mmsc.relay.run(() -> mmsc.smsCentre.catchAll = catchAll ? modem : null);
        }
      } catch (IOException | UncheckedIOException e) {
        mmsc.close();
        throw e instanceof UncheckedIOException wrapped ? wrapped.getCause() : (IOException) e;
      }
      var unused =
          mmsc.timer.scheduleWithFixedDelay(
              mmsc::tick, TICK_MILLIS, TICK_MILLIS, TimeUnit.MILLISECONDS);
      return mmsc;
    }

    private static int checked(int port) {
      if (port < 0 || port > 0xFFFF) {
        throw new IllegalArgumentException("a port is 0 to 65535, not " + port);
      }
      return port;
    }
  }
}
