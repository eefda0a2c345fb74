package io.mmskit.core;

import io.mmskit.core.internal.HeaderSyntax;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A media type with its parameters in order, such as {@code text/plain; charset=utf-8}. */
public final class ContentType {
  public static final ContentType MMS_MESSAGE = of("application/vnd.wap.mms-message");
  public static final ContentType MULTIPART_MIXED = of("application/vnd.wap.multipart.mixed");
  public static final ContentType MULTIPART_RELATED = of("application/vnd.wap.multipart.related");
  public static final ContentType MULTIPART_ALTERNATIVE =
      of("application/vnd.wap.multipart.alternative");
  public static final ContentType SMIL = of("application/smil");
  public static final ContentType TEXT_UTF_8 = of("text/plain; charset=utf-8");
  public static final ContentType OCTET_STREAM = of("application/octet-stream");

  private final String mediaType;
  private final List<Parameter> parameters;

  private ContentType(String mediaType, List<Parameter> parameters) {
    this.mediaType = mediaType;
    this.parameters = List.copyOf(parameters);
  }

  /**
   * Reads the text form, with or without parameters.
   *
   * @throws IllegalArgumentException unless it starts with {@code type/subtype}
   */
  public static ContentType of(String text) {
    String mediaType = HeaderSyntax.beforeParameters(text);
    int slash = mediaType.indexOf('/');
    if (slash < 0
        || !HeaderSyntax.isToken(mediaType.substring(0, slash))
        || !HeaderSyntax.isToken(mediaType.substring(slash + 1))) {
      throw new IllegalArgumentException("not a media type: " + HeaderSyntax.excerpt(text));
    }
    return new ContentType(mediaType.toLowerCase(Locale.ROOT), HeaderSyntax.parameters(text));
  }

  /** Type and subtype in lower case, such as {@code image/jpeg}. */
  public String mediaType() {
    return mediaType;
  }

  public List<Parameter> parameters() {
    return parameters;
  }

  /** The value of the first parameter with this name, in any case. */
  public Optional<String> parameter(String name) {
    return HeaderSyntax.find(parameters, name);
  }

  /** What the {@code charset} parameter names, if this platform can read it. */
  public Optional<Charset> charset() {
    return parameter("charset").flatMap(Charsets::forLabel);
  }

  /** Whether the type is {@code text}, with any subtype. */
  public boolean isText() {
    return mediaType.startsWith("text/");
  }

  /** Whether this is a multipart type, under its WAP name or its MIME name. */
  public boolean isMultipart() {
    return mediaType.startsWith("application/vnd.wap.multipart.")
        || mediaType.startsWith("multipart/");
  }

  /** A copy with this parameter last, in place of any with the same name. */
  public ContentType withParameter(String name, String value) {
    Parameter added = new Parameter(name, value);
    List<Parameter> changed = new ArrayList<>(parameters);
    changed.removeIf(parameter -> parameter.name().equals(added.name()));
    changed.add(added);
    return withParameters(changed);
  }

  /** A copy with these parameters and no others. */
  public ContentType withParameters(List<Parameter> parameters) {
    return new ContentType(mediaType, parameters);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof ContentType that
        && mediaType.equals(that.mediaType)
        && parameters.equals(that.parameters);
  }

  @Override
  public int hashCode() {
    return 31 * mediaType.hashCode() + parameters.hashCode();
  }

  /** The text form, which {@link #of} reads. */
  @Override
  public String toString() {
    return HeaderSyntax.join(mediaType, parameters);
  }
}
