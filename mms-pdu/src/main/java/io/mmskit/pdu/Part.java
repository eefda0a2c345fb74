package io.mmskit.pdu;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.mmskit.core.Bytes;
import io.mmskit.core.ContentType;
import io.mmskit.core.DecodedText;
import io.mmskit.core.Parameter;
import io.mmskit.core.WspHeaders;
import io.mmskit.core.internal.HeaderSyntax;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A part of a message: a text, a picture, any other file, or a multipart of its own. Immutable. */
public final class Part {
  private static final String CONTENT_ID = "Content-ID";
  private static final String CONTENT_LOCATION = "Content-Location";

  private final ContentType contentType;
  private final WspHeaders headers;
  private final Bytes data;
  private final Bytes sent;
  private final List<Part> parts;

  Part(ContentType contentType, WspHeaders headers, Bytes data, Bytes sent, List<Part> parts) {
    this.contentType = contentType;
    this.headers = headers;
    this.data = data;
    this.sent = sent;
    this.parts = List.copyOf(parts);
  }

  public static Builder builder() {
    return new Builder();
  }

  public Builder toBuilder() {
    Builder builder = new Builder().contentType(contentType).data(data);
    builder.headers = headers;
    builder.parts = parts;
    return builder;
  }

  public ContentType contentType() {
    return contentType;
  }

  /** All but the content type. */
  public WspHeaders headers() {
    return headers;
  }

  /** As it was sent, which is usually in angle brackets. */
  public Optional<String> contentId() {
    return headers.value(CONTENT_ID);
  }

  public Optional<String> contentLocation() {
    return headers.value(CONTENT_LOCATION);
  }

  /**
   * The name that the sender suggests, from Content-Disposition, the content type or else
   * Content-Location. It may be anything, {@code ../x} included: never use it as a path.
   */
  public Optional<String> fileName() {
    List<Parameter> parameters =
        new ArrayList<>(HeaderSyntax.parameters(headers.value("Content-Disposition").orElse("")));
    parameters.addAll(contentType.parameters());
    for (String name : List.of("filename*", "filename", "name*", "name")) {
      Optional<String> value = HeaderSyntax.find(parameters, name).filter(v -> !v.isEmpty());
      if (value.isPresent()) {
        return value.map(name.endsWith("*") ? EncodedWords::decodeExtended : EncodedWords::decode);
      }
    }
    return contentLocation().filter(location -> !location.isEmpty()).map(EncodedWords::decode);
  }

  /**
   * The content. It is a view on the parser's input, unless base64 or quoted-printable had to be
   * undone.
   */
  public Bytes data() {
    return data;
  }

  /** The content of a text or SMIL part, read as {@link DecodedText} does; else empty. */
  public Optional<String> text() {
    return contentType.isText() || isSmil() ? Optional.of(decodedText().text()) : Optional.empty();
  }

  /** The parts within a multipart; none for any other type. */
  public List<Part> parts() {
    return parts;
  }

  boolean isSmil() {
    return contentType.mediaType().equals("application/smil")
        || contentType.mediaType().equals("application/smil+xml");
  }

  DecodedText decodedText() {
    return DecodedText.read(data, contentType.parameter("charset").orElse(""));
  }

  /** The content in its transfer encoding. */
  Bytes sent() {
    return sent;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Part that
        && contentType.equals(that.contentType)
        && headers.equals(that.headers)
        && data.equals(that.data)
        && parts.equals(that.parts);
  }

  @Override
  public int hashCode() {
    return Objects.hash(contentType, headers, data);
  }

  @Override
  public String toString() {
    return "Part[" + contentType + ", " + headers + ", " + data.size() + " bytes]";
  }

  /** Starts as an empty {@code application/octet-stream}. */
  public static final class Builder {
    private ContentType contentType = ContentType.OCTET_STREAM;
    private WspHeaders headers = WspHeaders.EMPTY;
    private Bytes data = Bytes.EMPTY;
    private List<Part> parts = List.of();
    private @Nullable String fileName;

    private Builder() {}

    public Builder contentType(ContentType contentType) {
      this.contentType = contentType;
      return this;
    }

    /** The content, which is not copied. */
    public Builder data(Bytes data) {
      this.data = data;
      parts = List.of();
      return this;
    }

    /** Makes it plain text in UTF-8. */
    public Builder text(String text) {
      return contentType(ContentType.TEXT_UTF_8).data(Bytes.wrap(text.getBytes(UTF_8)));
    }

    /** Makes it a multipart of this type. */
    public Builder multipart(ContentType contentType, List<Part> parts) {
      contentType(contentType).data(PduComposer.multipart(parts).toBytes());
      this.parts = List.copyOf(parts);
      return this;
    }

    /** Angle brackets are added if they are missing. */
    public Builder contentId(String id) {
      return header(CONTENT_ID, id.startsWith("<") ? id : "<" + id + ">");
    }

    public Builder contentLocation(String location) {
      return header(CONTENT_LOCATION, location);
    }

    /** Becomes the {@code name} parameter of the content type. */
    public Builder fileName(String fileName) {
      this.fileName = fileName;
      return this;
    }

    /** Sets any header. Content-Transfer-Encoding makes the data go in that encoding. */
    public Builder header(String name, String value) {
      headers = headers.with(name, value);
      return this;
    }

    /**
     * Makes the part.
     *
     * @throws IllegalArgumentException for parts under a type that is not multipart
     */
    public Part build() {
      if (!parts.isEmpty() && !contentType.isMultipart()) {
        throw new IllegalArgumentException(contentType.mediaType() + " cannot hold parts");
      }
      ContentType type =
          fileName == null ? contentType : contentType.withParameter("name", fileName);
      Bytes sent = type.isMultipart() ? data : TransferEncoding.encode(headers, data);
      return new Part(type, headers, data, sent, parts);
    }
  }
}
