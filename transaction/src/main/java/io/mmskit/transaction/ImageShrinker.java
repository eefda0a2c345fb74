package io.mmskit.transaction;

import io.mmskit.transaction.internal.compose.ThumbnailShrinker;
import java.io.IOException;

/**
 * Makes a picture small enough for a carrier. It is asked only about pictures that are too large,
 * and from any thread. Android has no {@code javax.imageio}, so an app brings its own.
 */
@FunctionalInterface
public interface ImageShrinker {
  /**
   * A copy of the picture within all three limits, upright and without location data. A side
   * without a limit has {@link Integer#MAX_VALUE}.
   *
   * @throws IOException if the picture cannot be read or made that small; the message says why
   */
  Attachment shrink(Attachment image, int maxBytes, int maxWidth, int maxHeight) throws IOException;

  /** The default, for JPEG, PNG, still GIF, BMP and TIFF. It loads nothing until its first use. */
  static ImageShrinker standard() {
    return (image, maxBytes, maxWidth, maxHeight) -> {
      try {
        return ThumbnailShrinker.shrink(image, maxBytes, maxWidth, maxHeight);
      } catch (LinkageError e) {
        throw new IOException("this Java runtime has no imaging; supply an ImageShrinker", e);
      }
    };
  }
}
