package io.mmskit.mock;

import io.mmskit.pdu.GenericPdu;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import mockwebserver3.RecordedRequest;
import org.jspecify.annotations.Nullable;

/** One request of a client while it is being judged. */
final class Call {
  private static final Pattern ORIGIN = Pattern.compile("(?i)https?://[^/?]*");

  /** What to respond, and with which PDU if the reply has room for one. */
  record Outcome(Reply reply, @Nullable GenericPdu pdu) {
    static Outcome http(int status) {
      return new Outcome(Reply.http(status), null);
    }
  }

  final RecordedRequest request;
  final boolean viaProxy;

  /** Path and query, exactly as they were sent. */
  final String path;

  Exchange.Kind kind = Exchange.Kind.OTHER;
  @Nullable GenericPdu posted;
  @Nullable MockMessage message;

  /** What the request sets off. It runs once the exchange is on record, to keep the order. */
  Runnable afterwards = () -> {};

  private final List<Map.Entry<Rule, String>> findings = new ArrayList<>(0);

  Call(RecordedRequest request, boolean inTunnel) {
    this.request = request;
    this.path = pathOf(request.getTarget());
    this.viaProxy = inTunnel || path.length() < request.getTarget().length();
  }

  static String pathOf(String url) {
    Matcher origin = ORIGIN.matcher(url);
    return origin.lookingAt() ? url.substring(origin.end()) : url;
  }

  /** Empty text if there is no such header. */
  String header(String name) {
    return String.join(", ", request.getHeaders().values(name));
  }

  boolean isPost() {
    return request.getMethod().equals("POST");
  }

  void breach(Rule rule, String detail) {
    findings.add(Map.entry(rule, detail));
  }

  List<Breach> breaches() {
    String messageId = message == null ? null : message.id();
    return findings.stream()
        .map(finding -> new Breach(finding.getKey(), finding.getValue(), messageId))
        .toList();
  }
}
