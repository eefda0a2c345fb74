package io.mmskit.pdu;

import io.mmskit.core.Bytes;
import io.mmskit.core.ContentType;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;

/**
 * What the builders of all PDUs share. The version is 1.2 unless it is set. Whether the PDU is
 * complete is checked when it is composed.
 *
 * @param <B> the builder's own type
 * @param <P> what it builds
 */
public abstract class PduBuilder<B extends PduBuilder<B, P>, P extends GenericPdu> {
  private final Function<PduContent, P> constructor;
  private final List<Header> headers = new ArrayList<>();
  private List<Part> parts = List.of();

  PduBuilder(MessageType type, Function<PduContent, P> constructor) {
    this.constructor = constructor;
    headers.add(Header.of(Field.MESSAGE_TYPE, type));
    headers.add(Header.of(Field.MMS_VERSION, MmsVersion.V1_2));
  }

  public final B transactionId(String transactionId) {
    return set(Field.TRANSACTION_ID, transactionId);
  }

  public final B version(MmsVersion version) {
    return set(Field.MMS_VERSION, version);
  }

  /** Gives any field this one value. */
  public final <T> B set(Field<T> field, T value) {
    remove(field);
    return add(field, value);
  }

  /** Gives any field one more value. */
  public final <T> B add(Field<T> field, T value) {
    return add(Header.of(field, value));
  }

  public final B add(Header header) {
    requireNotType(header.code());
    headers.add(header);
    return self();
  }

  public final B remove(Field<?> field) {
    requireNotType(field.code());
    headers.removeIf(header -> header.code() == field.code());
    return self();
  }

  /** Takes the body and every header but the type from another PDU, in place of those so far. */
  public final B copyOf(GenericPdu other) {
    headers.subList(1, headers.size()).clear();
    for (Header header : other.headers().list()) {
      if (header.code() != Field.MESSAGE_TYPE.code()) {
        headers.add(header);
      }
    }
    parts = other.parts();
    return self();
  }

  /** A multipart body: related if a part is SMIL, which is then its start, and else mixed. */
  public final B parts(List<Part> parts) {
    for (Part part : parts) {
      if (part.isSmil()) {
        ContentType related =
            ContentType.MULTIPART_RELATED.withParameter("type", ContentType.SMIL.mediaType());
        return body(
            part.contentId().map(id -> related.withParameter("start", id)).orElse(related), parts);
      }
    }
    return body(ContentType.MULTIPART_MIXED, parts);
  }

  /** A body of this type. Unless that is a multipart type, there must be exactly one part. */
  public final B body(ContentType contentType, List<Part> parts) {
    this.parts = List.copyOf(parts);
    return set(Field.CONTENT_TYPE, contentType);
  }

  /** A body that is not multipart. */
  public final B body(ContentType contentType, Bytes data) {
    return body(contentType, List.of(Part.builder().contentType(contentType).data(data).build()));
  }

  public final P build() {
    Headers ordered = new Headers(PduComposer.inWireOrder(headers));
    return constructor.apply(new PduContent(ordered, parts, List.of()));
  }

  private static void requireNotType(int code) {
    if (code == Field.MESSAGE_TYPE.code()) {
      throw new IllegalArgumentException("a builder makes one type of PDU; use that of the other");
    }
  }

  @SuppressWarnings("unchecked") // every subclass names itself as B
  private B self() {
    return (B) this;
  }
}
