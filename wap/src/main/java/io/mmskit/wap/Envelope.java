package io.mmskit.wap;

import io.mmskit.core.Bytes;
import io.mmskit.core.ContentType;
import io.mmskit.core.Warning;
import io.mmskit.core.WspHeaders;
import java.util.List;

/** What every push has, whatever its content. */
record Envelope(
    int transactionId,
    ContentType contentType,
    WspHeaders headers,
    Bytes body,
    List<Warning> warnings) {
  static final String APPLICATION_ID = "X-Wap-Application-Id";

  /** For a push that is built rather than read. */
  static Envelope of(String mediaType, Bytes body) {
    return new Envelope(0, ContentType.of(mediaType), WspHeaders.EMPTY, body, List.of());
  }

  Envelope withWarnings(List<Warning> all) {
    return new Envelope(transactionId, contentType, headers, body, all);
  }
}
