package io.mmskit.mock;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.mmskit.core.Bytes;
import io.mmskit.mock.internal.Names;
import io.mmskit.mock.internal.http.Responses;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import mockwebserver3.MockResponse;
import okhttp3.Headers;
import org.jspecify.annotations.Nullable;

/**
 * How the mock replies to one download, upload or answer in a {@link Scenario}. Immutable: start at
 * {@link #NORMAL} or {@link #http}, and say what differs.
 */
public final class Reply {
  /** HTTP 200 with the right PDU. */
  public static final Reply NORMAL = new Reply();

  static final String MMS_TYPE = "application/vnd.wap.mms-message";
  static final int OK = 0x80;

  /** How the body travels. */
  public enum Transfer {
    WHOLE,
    CHUNKED,
    /** In ten pieces over half a second. */
    SLOW,
    /** The connection closes half way. */
    CUT,
    /** Padded to 64 MiB, with no Content-Length. */
    OVERSIZED,
    /** The request is read, and the connection closes with no response. */
    DROPPED
  }

  private int status = 200;
  private Map<String, String> headers = Map.of();
  private @Nullable String body;
  private int mmsStatus = OK;
  private @Nullable String mmsText;
  private Transfer transfer = Transfer.WHOLE;
  private Duration delay = Duration.ZERO;
  private boolean wrongTransactionId;
  private boolean always;

  private Reply() {}

  private Reply copy() {
    Reply copy = new Reply();
    copy.status = status;
    copy.headers = headers;
    copy.body = body;
    copy.mmsStatus = mmsStatus;
    copy.mmsText = mmsText;
    copy.transfer = transfer;
    copy.delay = delay;
    copy.wrongTransactionId = wrongTransactionId;
    copy.always = always;
    return copy;
  }

  /** An HTTP status. Any but 200 comes without the PDU; a 3xx points at a path of the mock. */
  public static Reply http(int status) {
    if (status < 200 || status > 599) {
      throw new IllegalArgumentException("an HTTP status is 200 to 599, not " + status);
    }
    Reply reply = new Reply();
    reply.status = status;
    return reply;
  }

  /** Adds or replaces a response header. */
  public Reply withHeader(String name, String value) {
    new Headers.Builder().add(name, value); // Refuses what cannot stand in a header.
    Reply reply = copy();
    reply.headers = new LinkedHashMap<>(headers);
    reply.headers.put(name, value);
    return reply;
  }

  /** Sends this text as {@code text/html} in place of the PDU; it may be empty. */
  public Reply withBody(String text) {
    Reply reply = copy();
    reply.body = text;
    return reply;
  }

  /** Sets the octet of Retrieve-Status or Response-Status, and the text that explains it. */
  public Reply withMmsStatus(int octet, String text) {
    if (octet < 0x80 || octet > 0xFF) {
      throw new IllegalArgumentException("an MMS status is 0x80 to 0xFF, not " + octet);
    }
    Reply reply = copy();
    reply.mmsStatus = octet;
    reply.mmsText = text.isEmpty() ? null : text;
    return reply;
  }

  public Reply withTransfer(Transfer transfer) {
    Reply reply = copy();
    reply.transfer = transfer;
    return reply;
  }

  /** Waits this long before the first octet of the response. */
  public Reply withDelay(Duration delay) {
    if (delay.isNegative() || delay.toHours() > 0) {
      throw new IllegalArgumentException("a delay is from 0 to under an hour, not " + delay);
    }
    Reply reply = copy();
    reply.delay = delay;
    return reply;
  }

  /** Confirms an upload under a transaction id that the client never used. */
  public Reply withWrongTransactionId() {
    Reply reply = copy();
    reply.wrongTransactionId = true;
    return reply;
  }

  /** Gives this reply to all later attempts too. */
  public Reply always() {
    Reply reply = copy();
    reply.always = true;
    return reply;
  }

  boolean isAlways() {
    return always;
  }

  boolean hasWrongTransactionId() {
    return wrongTransactionId;
  }

  int status() {
    return status;
  }

  int mmsStatus() {
    return mmsStatus;
  }

  Transfer transfer() {
    return transfer;
  }

  boolean isDelayed() {
    return !delay.isZero();
  }

  @Nullable String mmsText() {
    return mmsText;
  }

  boolean isFault() {
    return status >= 300
        || body != null
        || mmsStatus != OK
        || wrongTransactionId
        || isDelayed()
        || transfer == Transfer.CUT
        || transfer == Transfer.OVERSIZED
        || transfer == Transfer.DROPPED;
  }

  boolean carriesPdu() {
    return status == 200 && body == null && transfer != Transfer.DROPPED;
  }

  /** The wait that Retry-After asks for, where it is given in seconds. */
  Duration retryAfter() {
    String seconds = Headers.of(headers).get("Retry-After");
    return seconds != null && seconds.matches("[0-9]{1,9}")
        ? Duration.ofSeconds(Long.parseLong(seconds))
        : Duration.ZERO;
  }

  /** The response that carries a PDU, or whatever this reply puts in its place. */
  MockResponse.Builder toResponse(Bytes pdu, String redirectTarget, Runnable whenOversizeIsRead) {
    Bytes content = body != null ? Bytes.wrap(body.getBytes(UTF_8)) : pdu;
    MockResponse.Builder response =
        switch (transfer) {
          case WHOLE -> Responses.whole(status, content);
          case CHUNKED -> Responses.chunked(status, content);
          case SLOW -> Responses.slow(status, content);
          case CUT -> Responses.cut(status, content);
          case OVERSIZED -> Responses.oversized(status, content, whenOversizeIsRead);
          case DROPPED -> Responses.dropped();
        };
    if (!content.isEmpty()) {
      response.setHeader("Content-Type", body == null ? MMS_TYPE : "text/html; charset=utf-8");
    }
    if (status / 100 == 3) {
      response.setHeader("Location", redirectTarget);
    }
    headers.forEach(response::setHeader);
    if (body != null) {
      response.setHeader("Content-Security-Policy", "sandbox"); // It shares the inspector's origin.
    }
    return response.headersDelay(delay.toMillis(), TimeUnit.MILLISECONDS);
  }

  /** The reply in a few words, such as {@code HTTP 200, cut}. */
  @Override
  public String toString() {
    if (transfer == Transfer.DROPPED) {
      return "connection dropped";
    }
    return "HTTP "
        + status
        + (body == null ? "" : body.isEmpty() ? ", empty" : ", HTML")
        + (mmsStatus == OK ? "" : String.format(", status 0x%02X", mmsStatus))
        + (wrongTransactionId ? ", wrong transaction id" : "")
        + (transfer == Transfer.WHOLE ? "" : ", " + Names.of(transfer))
        + (delay.isZero() ? "" : ", after " + delay.toMillis() + " ms");
  }
}
