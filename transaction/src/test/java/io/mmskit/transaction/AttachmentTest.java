package io.mmskit.transaction;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.mmskit.core.Bytes;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class AttachmentTest {
  @TempDir Path folder;

  private static byte[] in(String charset, String text) {
    return text.getBytes(Charset.forName(charset));
  }

  @ParameterizedTest
  @CsvSource({
    "x, ffd8ffe000104a464946, image/jpeg",
    "wrong.jpg, 89504e470d0a1a0a, image/png",
    "x, 474946383961, image/gif",
    "x, 524946460a00000057454250, image/webp",
    "x, 000000186674797068656963, image/heic",
    "x, 0000001c667479706d696631000000006d69663161766966, image/avif",
    "x, 2321414d520a3c, audio/amr",
    "x, 2321414d522d57420a, audio/amr-wb",
    "x, 000000146674797033677034, video/3gpp",
    "x, 000000186674797069736f6d, video/mp4",
    "voice.m4a, 000000186674797069736f6d, audio/mp4",
    "x, 4944330400, audio/mpeg",
    "x, fffb9064, audio/mpeg",
    "x, 255044462d312e37, application/pdf",
    "x.bin, 504b03041400, application/zip",
    "x.epub, 504b03041400, application/epub+zip",
    "PHOTO.JPG, 01020304, image/jpeg",
    "x, 01020304, application/octet-stream",
    "x, '', application/octet-stream",
    "x, fffe68006900, text/plain",
    "x, 424d572069732061206361720a, text/plain"
  })
  void tellsTheTypeByContentAndThenByName(String name, String hex, String type) {
    assertThat(Attachment.of(name, Bytes.fromHex(hex).toByteArray()).contentType()).isEqualTo(type);
  }

  @ParameterizedTest
  @CsvSource({
    "'\nbegin:vcard\n', text/x-vcard",
    "'BEGIN:VCALENDAR\r\nVERSION:1.0', text/x-vcalendar",
    "'BEGIN:VCALENDAR\r\nVERSION:2.0', text/calendar"
  })
  void tellsCardsAndCalendarsInAnyEncoding(String text, String type) {
    assertThat(Attachment.of("x.txt", in("UTF-8", text)).contentType()).isEqualTo(type);
    assertThat(Attachment.of("x", in("UTF-16", text)).contentType()).isEqualTo(type);
  }

  @ParameterizedTest
  @CsvSource({
    "UTF-8, '', Grüße",
    "UTF-8, \uFEFF, Grüße",
    "UTF-16LE, \uFEFF, 日本語",
    "UTF-16BE, \uFEFF, Grüße",
    "UTF-16LE, '', Grüße",
    "UTF-16BE, '', Добрый день",
    "UTF-16LE, '', Привет",
    "UTF-32BE, \uFEFF, Grüße",
    "ISO-2022-JP, '', 日本語"
  })
  void turnsTextIntoUtf8(String charset, String mark, String text) {
    assertThat(Attachment.of("a.txt", in(charset, mark + text)).data())
        .isEqualTo(Bytes.wrap(text.getBytes(UTF_8)));
  }

  @Test
  void refusesToGuessACodePage() {
    byte[] legacy = in("windows-1251", "Hello\nПривет");
    assertThatThrownBy(() -> Attachment.of("a.txt", legacy))
        .isInstanceOf(DraftException.class)
        .hasMessageContainingAll("a.txt", "line 2 is not UTF-8", "text/plain; charset=");

    Attachment told = Attachment.of("a.txt", legacy, "Text/Plain; charset=windows-1251");
    assertThat(told.contentType()).isEqualTo("text/plain");
    assertThat(told.data().decode(UTF_8)).isEqualTo("Hello\nПривет");
  }

  @Test
  void refusesBinaryDataUnderATextName() {
    assertThatThrownBy(() -> Attachment.of("a.txt", in("UTF-8", "one\ntwo\0")))
        .hasMessageContaining("line 2 holds a NUL");
  }

  @Test
  void followsADeclaredCharsetAndCorrectsIt() {
    String card =
        """
        BEGIN:VCARD
        N;CHARSET=%s:Müller
        FN;CHARSET=ISO-8859-1;ENCODING=QUOTED-PRINTABLE:M=FCller
        NOTE:see ;CHARSET=x:y
        """;
    assertThat(Attachment.of("a", in("ISO-8859-1", card.formatted("ISO-8859-1"))).data())
        .isEqualTo(Bytes.wrap(in("UTF-8", card.formatted("UTF-8"))));
    String page = "<meta charset=\"%s\">Привет";
    assertThat(Attachment.of("a.html", in("KOI8-R", page.formatted("koi8-r"))).data())
        .isEqualTo(Bytes.wrap(in("UTF-8", page.formatted("UTF-8"))));
  }

  @ParameterizedTest
  @CsvSource({"jpeg, a type such as", "image/*, a type such as", "text/plain; charset=x, charset"})
  void refusesAWrongType(String type, String message) {
    assertThatThrownBy(() -> Attachment.of("a", new byte[1], type))
        .isInstanceOf(DraftException.class)
        .hasMessageContaining(message);
  }

  @Test
  void doesNotChangeWithItsSource() throws IOException {
    byte[] data = {1, 2};
    Path file = Files.write(folder.resolve("a.bin"), data);
    Attachment fromArray = Attachment.of("a.bin", data);
    Draft draft = Draft.to("+15555550123").attach(file);
    data[0] = 9;
    Files.delete(file);

    assertThat(fromArray.data().hex()).isEqualTo("0102");
    assertThat(draft.attachments().get(0).data().hex()).isEqualTo("0102");
    assertThat(draft.attachments().get(0).name()).isEqualTo("a.bin");
  }

  @Test
  void saysWhyAFileCannotBeRead() throws IOException {
    Path file = folder.resolve("film.mp4");
    assertThatThrownBy(() -> Attachment.of(file))
        .hasMessage("cannot attach " + file + ": no such file");
    assertThatThrownBy(() -> Attachment.of(folder)).hasMessageEndingWith("it is a folder");

    try (RandomAccessFile sparse = new RandomAccessFile(file.toFile(), "rw")) {
      sparse.setLength(100_000_000);
    }
    assertThatThrownBy(() -> Attachment.of(file))
        .isInstanceOfSatisfying(
            DraftException.class, e -> assertThat(e.size()).hasValue(100_000_000));
  }
}
