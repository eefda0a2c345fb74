package io.mmskit.transaction.internal.compose;

import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import io.mmskit.core.Bytes;
import io.mmskit.core.ContentType;
import io.mmskit.core.DecodeException;
import io.mmskit.pdu.MmsVersion;
import io.mmskit.pdu.Part;
import io.mmskit.pdu.PduComposer;
import io.mmskit.pdu.PduParser;
import io.mmskit.pdu.Priority;
import io.mmskit.pdu.SendReq;
import io.mmskit.transaction.Attachment;
import io.mmskit.transaction.Draft;
import io.mmskit.transaction.DraftException;
import io.mmskit.transaction.ImageShrinker;
import io.mmskit.transaction.TransactionSettings;
import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.constraints.Size;
import org.junit.jupiter.api.Test;

class MessageComposerTest {
  private static final Instant NOW = Instant.ofEpochSecond(0x60000000);
  private static final Draft TO_ANN = Draft.to("+15555550123");

  private static final ImageShrinker NEVER_ASKED =
      (image, bytes, width, height) -> {
        throw new AssertionError("asked to shrink " + image);
      };

  /** Uses all the room that it is given and a long type name, and cannot read HEIC. */
  private static final ImageShrinker FILLING =
      (image, bytes, width, height) -> {
        if (image.contentType().equals("image/heic")) {
          throw new IOException("unreadable");
        }
        return Attachment.of(image.name(), new byte[bytes], "image/webp");
      };

  private static MessageComposer composer(ImageShrinker shrinker, String... pairs) {
    TransactionSettings.Builder settings = TransactionSettings.builder();
    for (String pair : pairs) {
      settings.set(pair.split("=", 2)[0], pair.split("=", 2)[1]);
    }
    return new MessageComposer(settings.build(), shrinker);
  }

  private static SendReq compose(Draft draft, ImageShrinker shrinker, String... pairs) {
    return composer(shrinker, pairs).compose(draft, "T1", NOW);
  }

  private static DraftException refusal(Draft draft, ImageShrinker shrinker, String... pairs) {
    return catchThrowableOfType(DraftException.class, () -> compose(draft, shrinker, pairs));
  }

  private static Attachment file(String name, int size) {
    byte[] data = new byte[size];
    Arrays.fill(data, (byte) 1);
    return Attachment.of(name, data);
  }

  private static List<Part> content(SendReq request) {
    return request.parts().stream()
        .filter(part -> !part.contentType().mediaType().equals("application/smil"))
        .toList();
  }

  private static String ascii(String text) {
    return Bytes.wrap(text.getBytes(UTF_8)).hex() + "00";
  }

  @Test
  void writesTheHeaders() {
    Draft draft =
        Draft.to("(555) 555-0123")
            .cc("ann@example.com")
            .bcc("55501")
            .subject("Hi\r\nBcc: x")
            .priority(Priority.HIGH)
            .expiry(Duration.ofHours(1))
            .deliveryReport(true);

    assertThat(Bytes.wrap(PduComposer.compose(compose(draft, NEVER_ASKED, "region=US"))).hex())
        .startsWith(
            String.join(
                "",
                "8c80" + "98" + ascii("T1") + "8d92" + "890181" + "8a80" + "850460000000",
                "97" + ascii("+15555550123/TYPE=PLMN"),
                "82" + ascii("ann@example.com"),
                "81" + ascii("55501/TYPE=PLMN"),
                "8680" + "9081" + "96" + ascii("Hi Bcc: x") + "8f82" + "880481020e10" + "84"));
  }

  @Test
  void writesAForwardRequest() {
    MessageComposer composer = composer(NEVER_ASKED, "mmsVersion=1.3");
    byte[] pdu = PduComposer.compose(composer.forward(TO_ANN, "http://mms.example/1", "T1", NOW));

    assertThat(Bytes.wrap(pdu).hex())
        .isEqualTo(
            String.join(
                "",
                "8c89" + "98" + ascii("T1") + "8d93" + "890181",
                "83" + ascii("http://mms.example/1") + "850460000000",
                "97" + ascii("+15555550123/TYPE=PLMN") + "8681" + "9081"));
    assertThat(
            catchThrowableOfType(
                DraftException.class, () -> composer.forward(TO_ANN.text("Look"), "x", "T1", NOW)))
        .hasMessageContaining("cannot be added");
  }

  @Test
  void sendsVersion12UnlessToldOtherwise() {
    assertThat(MessageComposer.version(TransactionSettings.builder().build()))
        .isEqualTo(MmsVersion.V1_2);
    assertThat(compose(TO_ANN.text("x"), NEVER_ASKED, "mmsVersion=1.0").version())
        .isEqualTo(MmsVersion.V1_0);
  }

  @Test
  void namesEachPartyOnce() {
    Draft draft = TO_ANN.cc("555 555 0123", "+15555550124").bcc("+1 555 555 0124").text("x");
    SendReq request = compose(draft, NEVER_ASKED, "region=US", "recipientLimit=2");
    assertThat(request.to()).containsExactly("+15555550123/TYPE=PLMN");
    assertThat(request.cc()).containsExactly("+15555550124/TYPE=PLMN");
    assertThat(request.bcc()).isEmpty();
  }

  @Test
  void refusesWhatCannotBeSent() {
    assertThat(refusal(TO_ANN.text(""), NEVER_ASKED)).hasMessageContaining("no text");
    assertThat(refusal(Draft.withoutTo().text("x"), NEVER_ASKED))
        .hasMessageContaining("no recipient");
    assertThat(refusal(Draft.to("Ann").text("x"), NEVER_ASKED)).hasMessageContaining("'Ann'");
    assertThat(refusal(TO_ANN.bcc("+15555550124").text("x"), NEVER_ASKED, "recipientLimit=1"))
        .hasMessage("the message has 2 recipients, and the limit is 1 (recipientLimit)");
    assertThat(refusal(TO_ANN.subject("ab😀"), NEVER_ASKED, "maxSubjectLength=2").size())
        .hasValue(3);
  }

  @Test
  void theLimitIsOnTheWholePduToTheByte() {
    Draft draft = TO_ANN.text("Hello").attach(file("film.mp4", 9000));
    int size = PduComposer.compose(compose(draft, NEVER_ASKED)).length;

    assertThat(PduComposer.compose(compose(draft, NEVER_ASKED, "maxMessageSize=" + size)))
        .hasSize(size);
    DraftException refusal = refusal(draft, NEVER_ASKED, "maxMessageSize=" + (size - 1));
    assertThat(refusal.size()).hasValue(size);
    assertThat(refusal.limit()).hasValue(size - 1);
    assertThat(refusal).hasMessageContainingAll(size + " bytes", "limit is " + (size - 1));
  }

  @Test
  void labelsTextAsUtf8() {
    Draft draft = TO_ANN.text("Grüße").attach(Attachment.of("a.txt", "Grüße".getBytes(UTF_16)));
    assertThat(content(compose(draft, NEVER_ASKED)))
        .hasSize(2)
        .allSatisfy(
            part -> {
              assertThat(part.contentType().charset()).hasValue(UTF_8);
              assertThat(part.data().hex()).isEqualTo("4772c3bcc39f65");
              assertThat(part.headers().value("Content-Disposition")).isEmpty();
            });
  }

  @Test
  void presentsThePartsWithSmil() {
    Draft draft = TO_ANN.attach(file("a.jpg", 1)).attach(file("b.pdf", 1)).attach(file("c.3gp", 1));
    SendReq request = compose(draft.text("Hello"), NEVER_ASKED);
    Part smil = request.parts().get(0);

    ContentType type = request.contentType().orElseThrow();
    assertThat(type.mediaType()).isEqualTo("application/vnd.wap.multipart.related");
    assertThat(type.parameter("start")).isPresent().isEqualTo(smil.contentId());
    assertThat(smil.text().orElseThrow())
        .containsSubsequence(
            "<par", "<img src=\"a.jpg\"", "<text src=\"text.txt\"", "<par", "<video src=\"c.3gp\"");
    assertThat(content(request)).hasSize(4);
  }

  @Test
  void theLargestMessageCanBeReadBack() throws DecodeException {
    Draft draft = Draft.to(IntStream.range(0, 1000).mapToObj(i -> i + "@example.com").toList());
    for (int i = 0; i < 500; i++) {
      draft = draft.attach(file(i + ".jpg", 1));
    }
    byte[] pdu = PduComposer.compose(compose(draft.text("x"), NEVER_ASKED));

    assertThat(PduParser.parse(pdu).parts()).hasSize(502);
    assertThat(refusal(draft.cc("+15555550123"), NEVER_ASKED).limit()).hasValue(1000);
    assertThat(refusal(draft.attach(file("a", 1)), NEVER_ASKED).limit()).hasValue(500);
  }

  @Test
  void givesPartsSafeAndDistinctNames() {
    Draft draft = TO_ANN.text("x").attach(Attachment.of("TEXT.txt", "y".getBytes(UTF_8)));
    for (String name :
        List.of(
            "../../a.jpg",
            "C:\\x\\A.JPG",
            "写真.png",
            "Café \"<1>\".gif",
            "con.pdf",
            "",
            "b.tar.gz",
            "c".repeat(99))) {
      draft = draft.attach(file(name, 3));
    }
    draft =
        draft.attach(Attachment.of("really-png.jpg", Bytes.fromHex("89504e470d0a").toByteArray()));

    assertThat(content(compose(draft, NEVER_ASKED)))
        .extracting(part -> part.contentLocation().orElseThrow())
        .containsExactly(
            "text-2.txt",
            "TEXT.txt",
            "a.jpg",
            "A-2.jpg",
            "image.png",
            "Cafe_1.gif",
            "file.pdf",
            "file",
            "b.tar.gz",
            "c".repeat(32),
            "really-png.png");
  }

  @Test
  void aPhotoThatFitsGoesAsItIsWithoutACopy() {
    Attachment photo = Attachment.of("a.jpg", Pictures.withExif(Pictures.jpeg(80, 60), 6));
    SendReq request =
        compose(TO_ANN.attach(photo), NEVER_ASKED, "maxImageWidth=60", "maxImageHeight=80");
    assertThat(content(request).get(0).data()).isSameAs(photo.data());
  }

  @Test
  void shrinksAPhotoThatIsOnlyTooWide() throws IOException {
    Draft draft = TO_ANN.attach(Attachment.of("a.jpg", Pictures.jpeg(80, 60)));
    SendReq request = compose(draft, ImageShrinker.standard(), "maxImageWidth=40");
    assertThat(Pictures.decode(content(request).get(0).data()).getHeight()).isEqualTo(30);
  }

  @Test
  void largePhotosShareWhatTheOtherPartsLeave() {
    Draft draft =
        TO_ANN
            .attach(file("huge.jpg", 900_000))
            .attach(file("small.jpg", 10_000))
            .attach(file("stubborn.heic", 95_000))
            .attach(file("voice.amr", 20_000))
            .attach(file("large.jpg", 60_000));

    List<Part> parts = content(compose(draft, FILLING, "maxMessageSize=200000"));

    assertThat(parts.get(0).data().size()).isBetween(36_500, 37_500);
    assertThat(parts.get(4).data().size()).isBetween(36_500, 37_500);
    assertThat(parts.subList(1, 4))
        .extracting(part -> part.data().size())
        .containsExactly(10_000, 95_000, 20_000);
  }

  @Test
  void saysWhyAPictureStayedTooLarge() {
    Draft draft = TO_ANN.attach(file("a.heic", 400_000)).attach(file("b.jpg", 10));
    assertThat(refusal(draft, FILLING))
        .hasMessageContainingAll(
            "limit is 307200", "largest attachment is a.heic", "cannot shrink a.heic: unreadable");
    assertThat(refusal(draft, (image, bytes, width, height) -> image))
        .hasMessageContaining("the shrinker gave 400000 bytes");
  }

  @Test
  void shrinksNothingForAMessageThatCannotFitAnyway() {
    Draft draft = TO_ANN.attach(file("a.mp4", 400_000)).attach(file("b.jpg", 90_000));
    assertThat(refusal(draft, NEVER_ASKED).limit()).hasValue(307_200);
  }

  @Property(tries = 100)
  void anyPicturesEndWithinTheLimit(
      @ForAll @Size(min = 1, max = 6) List<@IntRange(min = 1, max = 40_000) Integer> sizes,
      @ForAll @IntRange(min = 4000, max = 60_000) int limit) {
    Draft draft = TO_ANN;
    for (int size : sizes) {
      draft = draft.attach(file("a.png", size));
    }
    SendReq request = compose(draft, FILLING, "maxMessageSize=" + limit);
    assertThat(PduComposer.compose(request).length).isLessThanOrEqualTo(limit);
    assertThat(content(request)).hasSameSizeAs(sizes);
  }

  @Test
  void saysWhyADraftCannotBeAnSms() {
    Draft sms = TO_ANN.text("x").deliveryReport(true).expiry(Duration.ofDays(1));
    List<String> reasons = new ArrayList<>();
    for (Draft draft :
        List.of(
            sms,
            sms.priority(Priority.NORMAL).subject(""),
            sms.attach(file("a", 1)),
            sms.subject("s").asSms(),
            sms.cc("+15555550124"),
            Draft.withoutTo().bcc("+15555550124"),
            Draft.to("ann@example.com"),
            sms.readReport(true),
            sms.priority(Priority.LOW),
            sms.asMms())) {
      reasons.add(MessageComposer.needsMms(draft).orElse("none"));
    }
    assertThat(reasons)
        .containsExactly(
            "none",
            "none",
            "it has an attachment",
            "it has a subject",
            "it has several recipients",
            "it has a Cc or Bcc recipient",
            "it goes to an e-mail address",
            "it asks for a read report",
            "it has a priority",
            "it was asked for as an MMS");
  }
}
