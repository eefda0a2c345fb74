package io.mmskit.transaction.internal.compose;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.mmskit.pdu.PduComposer;
import io.mmskit.transaction.Draft;
import io.mmskit.transaction.DraftException;
import io.mmskit.transaction.ImageShrinker;
import io.mmskit.transaction.TransactionSettings;
import java.awt.image.BufferedImage;
import java.awt.image.DataBufferByte;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Composes in a JVM of its own, with little memory or without java.awt. */
class SmallRuntimeIT {
  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(strings = {"jpeg", "png"})
  void shrinksFiftyMegapixelsInASmallHeap(String format) throws Exception {
    byte[] photo = fiftyMegapixels(format);
    assertThat(photo.length).isGreaterThan(10_000_000);

    String size = compose(format.equals("jpeg") ? Pictures.withExif(photo, 6) : photo, "-Xmx128m");

    assertThat(size).containsOnlyDigits();
    assertThat(Integer.parseInt(size)).isBetween(150_000, 307_200);
  }

  @Test
  void needsNoImagingUntilAPictureIsTooLarge() throws Exception {
    String option = "--limit-modules=java.base,java.logging";
    assertThat(compose(Pictures.jpeg(100, 100), option)).containsOnlyDigits();
    assertThat(compose(Pictures.jpeg(1500, 1500), option))
        .contains("limit is 307200", "supply an ImageShrinker");
  }

  /** Noise in every eighth row gives about the file size of a real photo. */
  private static byte[] fiftyMegapixels(String format) {
    BufferedImage image = new BufferedImage(8192, 6144, BufferedImage.TYPE_3BYTE_BGR);
    byte[] pixels = ((DataBufferByte) image.getRaster().getDataBuffer()).getData();
    byte[] row = new byte[3 * image.getWidth()];
    Random random = new Random(1);
    for (int y = 0; y < image.getHeight(); y += 8) {
      random.nextBytes(row);
      System.arraycopy(row, 0, pixels, y * row.length, row.length);
    }
    return Pictures.encode(image, format);
  }

  private String compose(byte[] photo, String jvmOption) throws IOException, InterruptedException {
    Process process =
        new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                jvmOption,
                "-cp",
                System.getProperty("java.class.path"),
                Child.class.getName(),
                Files.write(folder.resolve("photo"), photo).toString())
            .redirectErrorStream(true)
            .start();
    String output = new String(process.getInputStream().readAllBytes(), UTF_8).strip();
    assertThat(process.waitFor()).as(output).isZero();
    return output;
  }

  /** Prints the size of the PDU with one file attached, or why it is refused. */
  public static final class Child {
    private Child() {}

    public static void main(String[] args) {
      TransactionSettings settings =
          TransactionSettings.builder().set("maxImageWidth", "4000").build();
      MessageComposer composer = new MessageComposer(settings, ImageShrinker.standard());
      Draft draft = Draft.to("+15555550123").attach(Path.of(args[0]));
      try {
        System.out.println(
            PduComposer.compose(composer.compose(draft, "T1", Instant.EPOCH)).length);
      } catch (DraftException e) {
        System.out.println(e.getMessage());
      }
    }
  }
}
