package io.mmskit.transaction.internal.compose;

import static java.nio.charset.StandardCharsets.US_ASCII;

import io.mmskit.core.Bytes;
import java.awt.image.BufferedImage;
import java.awt.image.RenderedImage;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Random;
import javax.imageio.ImageIO;

/** Pictures for tests. */
final class Pictures {
  static final String LOCATION = "secret location";

  private Pictures() {}

  /** Noise, which no format can compress well, with a red top left quarter. */
  static BufferedImage noise(int width, int height, int type) {
    BufferedImage image = new BufferedImage(width, height, type);
    Random random = new Random(1);
    for (int y = 0; y < height; y++) {
      for (int x = 0; x < width; x++) {
        boolean red = x < width / 2 && y < height / 2;
        image.setRGB(x, y, red ? 0xFFFF0000 : 0xFF000000 | random.nextInt(0x10000));
      }
    }
    return image;
  }

  static byte[] jpeg(int width, int height) {
    return encode(noise(width, height, BufferedImage.TYPE_INT_RGB), "jpeg");
  }

  static byte[] encode(RenderedImage image, String format) {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    try {
      if (!ImageIO.write(image, format, out)) {
        throw new IOException("no writer for " + format);
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return out.toByteArray();
  }

  static BufferedImage decode(Bytes data) throws IOException {
    return ImageIO.read(data.asInputStream());
  }

  /** Adds EXIF with an orientation and a GPS directory, ahead of the JFIF segment as phones do. */
  static byte[] withExif(byte[] jpeg, int orientation) {
    String exif =
        "457869660000 4d4d002a00000008"
            + "0002 0112000300000001 000%d0000 8825000400000001 00000026 00000000"
                .formatted(orientation)
            + "0001 001c00070000000f 00000038 00000000";
    Bytes segment = Bytes.fromHex(exif + hexOf(LOCATION));
    String rest = Bytes.wrap(jpeg).slice(2, jpeg.length).hex();
    return Bytes.fromHex("ffd8ffe1%04x".formatted(segment.size() + 2) + segment.hex() + rest)
        .toByteArray();
  }

  private static String hexOf(String text) {
    return Bytes.wrap(text.getBytes(US_ASCII)).hex();
  }
}
