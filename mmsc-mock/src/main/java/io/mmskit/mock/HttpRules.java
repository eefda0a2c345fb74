package io.mmskit.mock;

import io.mmskit.mock.Scenario.Quirk;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Judges the HTTP around a PDU. */
final class HttpRules {
  private HttpRules() {}

  /** What holds for every carrier. The request is served whatever is found. */
  static void checkForm(Call call) {
    if (!call.viaProxy && !call.path.startsWith("/")) {
      call.breach(Rule.REQUEST_HEADERS, "the request line has '" + call.path + "' for a path");
    }
    if (!call.header("Accept").contains(Reply.MMS_TYPE)) {
      call.breach(Rule.REQUEST_HEADERS, "Accept does not name " + Reply.MMS_TYPE);
    }
    for (String name : List.of("Accept-Language", "User-Agent")) {
      if (call.header(name).isBlank()) {
        call.breach(Rule.REQUEST_HEADERS, name + " is missing or empty");
      }
    }
    if (!call.isPost()) {
      return;
    }
    if (!call.header("Transfer-Encoding").isEmpty()) {
      call.breach(Rule.CONTENT_LENGTH, "the POST is " + call.header("Transfer-Encoding"));
    } else if (call.header("Content-Length").isEmpty()) {
      call.breach(Rule.CONTENT_LENGTH, "the POST has no Content-Length");
    }
    String type = call.header("Content-Type");
    if (!type.split(";", -1)[0].strip().toLowerCase(Locale.ROOT).equals(Reply.MMS_TYPE)) {
      call.breach(Rule.CONTENT_TYPE, "the POST has the type '" + type + "'");
    }
  }

  /** What this carrier insists on. Returns its refusal, or null if the request may pass. */
  static Call.@Nullable Outcome checkCarrier(Call call, Scenario scenario, String subscriber) {
    if (scenario.usesProxy() && !call.viaProxy) {
      call.breach(Rule.USE_PROXY, "the request did not come through the proxy");
      return Call.Outcome.http(403);
    }
    if (scenario.has(Quirk.DOWNLOAD_HOST)
        && call.request.getUrl().host().equals(Endpoints.DOWNLOAD_HOST)) {
      checkAnonymous(call, subscriber);
      return null;
    }
    for (Map.Entry<String, String> required : scenario.requiredHeaders().entrySet()) {
      String name = required.getKey();
      String expected = required.getValue().replace("##LINE1##", subscriber);
      boolean applies = call.isPost() || !name.equalsIgnoreCase("Content-Type");
      if (applies && !call.header(name).equalsIgnoreCase(expected)) {
        call.breach(
            Rule.CARRIER_HEADERS, name + " is '" + call.header(name) + "', not '" + expected + "'");
        return new Call.Outcome(scenario.refusal(), null);
      }
    }
    return null;
  }

  private static void checkAnonymous(Call call, String subscriber) {
    // The last digits are there with or without the country code.
    String digits = subscriber.substring(Math.max(0, subscriber.length() - 9));
    for (String name : call.request.getHeaders().names()) {
      if (call.header(name).contains(digits)) {
        call.breach(Rule.PRIVATE_HEADERS, name + " gave the number to " + Endpoints.DOWNLOAD_HOST);
      }
    }
  }
}
