package io.mmskit.mock;

import io.mmskit.pdu.GenericPdu;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import okhttp3.Headers;
import org.jspecify.annotations.Nullable;

/** One HTTP request with its response, or one push. It keeps headers, but no body. */
public final class Exchange {
  private static final int MOST_HEADERS = 50;

  /** What an exchange was for. Later versions may add kinds. */
  public enum Kind {
    PUSH,
    DOWNLOAD,
    /** M-Send.req or M-Forward.req. */
    SUBMIT,
    /** M-NotifyResp.ind or M-Acknowledge.ind. */
    ANSWER,
    READ_REPORT,
    OTHER
  }

  private final long number;
  private final Instant time;
  private final Kind kind;
  private final @Nullable String messageId;
  private final String request;
  private final String response;
  private final String target;
  private final List<Map.Entry<String, String>> httpHeaders;
  private final List<Map.Entry<String, String>> pduHeaders;
  private final List<Breach> breaches;
  private final boolean faulty;

  /** A push. */
  Exchange(Ledger ledger, MockMessage message, GenericPdu pdu, String to, int segments) {
    number = ledger.nextNumber();
    time = ledger.now();
    kind = Kind.PUSH;
    messageId = message.id();
    request = Pdus.describe(pdu);
    response = segments + " SMS to " + to;
    target = "";
    httpHeaders = List.of();
    pduHeaders = headersOf(pdu);
    breaches = List.of();
    faulty = false;
  }

  /** An HTTP exchange; {@code pdu} is the one in the response, if there is one. */
  Exchange(Ledger ledger, Call call, Reply reply, @Nullable GenericPdu pdu) {
    number = ledger.nextNumber();
    time = ledger.now();
    kind = call.kind;
    messageId = call.message == null ? null : call.message.id();
    String method = Texts.printable(call.request.getMethod());
    GenericPdu posted = call.posted;
    request = method + (posted == null ? "" : " " + Pdus.describe(posted));
    response = reply + (pdu == null ? "" : ", " + Pdus.describe(pdu));
    target = method + " " + Texts.printable(call.request.getTarget());
    httpHeaders = headersOf(call.request.getHeaders());
    pduHeaders = posted != null ? headersOf(posted) : pdu != null ? headersOf(pdu) : List.of();
    breaches = call.breaches();
    faulty = reply.isFault();
  }

  private static List<Map.Entry<String, String>> headersOf(GenericPdu pdu) {
    return pdu.headers().list().stream()
        .limit(MOST_HEADERS)
        .map(header -> entry(header.name(), header.text()))
        .toList();
  }

  private static List<Map.Entry<String, String>> headersOf(Headers headers) {
    List<Map.Entry<String, String>> entries = new ArrayList<>();
    for (int i = 0; i < Math.min(headers.size(), MOST_HEADERS); i++) {
      entries.add(entry(headers.name(i), headers.value(i)));
    }
    return List.copyOf(entries);
  }

  private static Map.Entry<String, String> entry(String name, String value) {
    return Map.entry(Texts.printable(name), Texts.printable(value));
  }

  /** Rises with each exchange of one mock, though not by one. */
  public long number() {
    return number;
  }

  public Instant time() {
    return time;
  }

  public Kind kind() {
    return kind;
  }

  /** The {@link MockMessage#id()} of the message concerned, where the mock could tell. */
  public Optional<String> messageId() {
    return Optional.ofNullable(messageId);
  }

  /** The request or push in a few words, such as {@code POST m-notifyresp-ind (retrieved)}. */
  public String request() {
    return request;
  }

  /** The response in a few words; for a push, where it went. */
  public String response() {
    return response;
  }

  /** Method and target as the client wrote them; empty text for a push. */
  public String target() {
    return target;
  }

  /** The first 50 headers of the HTTP request. */
  public List<Map.Entry<String, String>> httpHeaders() {
    return httpHeaders;
  }

  /** The first 50 headers, decoded, of the PDU that was posted, downloaded or pushed. */
  public List<Map.Entry<String, String>> pduHeaders() {
    return pduHeaders;
  }

  /** The rules that this request broke. */
  public List<Breach> breaches() {
    return breaches;
  }

  /** Whether the mock gave anything other than a plain success. */
  public boolean faulty() {
    return faulty;
  }

  @Override
  public String toString() {
    return request + " -> " + response;
  }
}
