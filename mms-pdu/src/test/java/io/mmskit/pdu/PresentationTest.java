package io.mmskit.pdu;

import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.mmskit.core.Bytes;
import io.mmskit.core.ContentType;
import io.mmskit.core.DecodeException;
import io.mmskit.core.DecodeOptions;
import java.time.Duration;
import java.util.List;
import javax.xml.parsers.DocumentBuilderFactory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.w3c.dom.Document;

class PresentationTest {
  private static final Part TEXT = Part.builder().text("hi").contentLocation("t.txt").build();
  private static final Part PICTURE =
      typed("image/jpeg").contentId("p1").fileName("a & b.jpg").build();
  private static final Part SOUND = typed("audio/amr").contentLocation("s.amr").build();
  private static final Part FILM = typed("video/3gpp").contentLocation("f.3gp").build();
  private static final Part CARD = typed("text/x-vcard").contentLocation("c.vcf").build();
  private static final List<Part> PARTS = List.of(TEXT, PICTURE, SOUND, FILM, CARD);

  @Test
  void readsSlidesAndListsWhatIsOnNone() throws DecodeException {
    Presentation presentation =
        parse(
            """
            <?xml version="1.0"?>
            <!DOCTYPE smil PUBLIC "-//W3C//DTD SMIL 2.0//EN" "http://example.com/smil.dtd">
            <smil><body><!-- <par><img src="cid:p1"/></par> -->
              <par dur="5s"><img src="cid:p1"/><text src="t.txt"></text><audio src='s.amr'/></par>
              <PAR><ref src=f.3gp dur=2500ms /><ref src="c.vcf"/></PAR>
            </body></smil>
            """);

    assertThat(presentation.slides())
        .containsExactly(
            Slide.builder()
                .picture(PICTURE)
                .text(TEXT)
                .audio(SOUND)
                .duration(Duration.ofSeconds(5))
                .build(),
            Slide.builder().video(FILM).duration(Duration.ofMillis(2500)).build());
    assertThat(presentation.otherParts()).containsExactly(CARD);
    assertThat(presentation.warnings()).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "p1",
        "CID:P1",
        "cid:&lt;p1&gt;",
        "a & b.jpg",
        "a &amp; b.jpg",
        "a%20&#x26;%20B.JPG"
      })
  void resolvesASourceHoweverItIsSpelled(String source) throws DecodeException {
    assertThat(parse("<smil><img src=\"" + source + "\"/></smil>").slides().get(0).picture())
        .contains(PICTURE);
  }

  @ParameterizedTest
  @CsvSource({
    "4, PT4S",
    "1.5s, PT1.5S",
    "2min, PT2M",
    "1h, PT1H",
    "01:30, PT1M30S",
    "1:00:02, PT1H2S"
  })
  void readsClockValues(String value, Duration duration) throws DecodeException {
    String smil = "<smil><par dur='" + value + "'><text src='t.txt'/></par></smil>";

    assertThat(parse(smil).slides().get(0).duration()).contains(duration);
  }

  @Test
  void loadsNoEntityAndNoRemoteSource() throws DecodeException {
    Presentation presentation =
        parse(
            """
            <!DOCTYPE smil [<!ENTITY e "t.txt"><!ENTITY f SYSTEM "file:///t.txt">]>
            <smil><par><text src="&e;"/><text src="&f;"/><img src="http://example.com/p1"/></par></smil>
            """);

    assertThat(presentation.slides()).isEmpty();
    assertThat(presentation.otherParts()).isEqualTo(PARTS);
    assertThat(presentation.warnings()).hasSize(3);
  }

  @Test
  void readsUtf16AndTagsLeftOpen() throws DecodeException {
    Bytes smil = Bytes.wrap("<smil><par><img src='p1'><par><text src='t.txt'>".getBytes(UTF_16));

    assertThat(Presentation.parse(smil, PARTS, DecodeOptions.DEFAULT).slides())
        .map(Slide::parts)
        .containsExactly(List.of(PICTURE), List.of(TEXT));
  }

  @Test
  void refusesWhatIsNoSmilOrTooMuch() {
    assertThatThrownBy(() -> parse("<html/>"))
        .hasMessage("SMIL at offset 0: the document does not start with <smil>");
    assertThatThrownBy(() -> parse("<smil><img src='"))
        .hasMessage("SMIL at offset 6: cut short: the tag has no end");
    assertThatThrownBy(() -> parse("<smil>" + "<par>".repeat(4001)))
        .hasMessageContaining("maxParts");
  }

  @Test
  void aBrokenSmilCostsNoPart() {
    Part smil = typed("application/smil").data(Bytes.wrap("<smil".getBytes(UTF_8))).build();
    Part nested =
        Part.builder().multipart(ContentType.MULTIPART_MIXED, List.of(TEXT, CARD)).build();
    Presentation presentation =
        Presentation.of(SendReq.builder().parts(List.of(smil, nested)).build());

    assertThat(presentation.otherParts()).containsExactly(TEXT, CARD);
    assertThat(presentation.warnings()).hasSize(1);
  }

  @Test
  void writesWellFormedSmilWithPlainUniqueNames() throws Exception {
    Part twin = typed("image/png").fileName("a & b.jpg").build();
    List<Part> body = Presentation.withSmil(List.of(PICTURE, TEXT, CARD, twin, SOUND, FILM));
    Document xml =
        DocumentBuilderFactory.newInstance()
            .newDocumentBuilder()
            .parse(body.get(0).data().asInputStream());

    assertThat(xml.getElementsByTagName("par").getLength()).isEqualTo(3);
    assertThat(body.get(0).text().orElseThrow().replace('"', '\''))
        .endsWith(
            "<body><par dur='5000ms'><img src='a___b.jpg' region='Image'/>"
                + "<text src='t.txt' region='Text'/></par>"
                + "<par><img src='2-a___b.jpg' region='Image'/><audio src='s.amr'/></par>"
                + "<par><video src='f.3gp' region='Image'/></par></body></smil>");
    assertThat(body).map(part -> part.contentId().orElseThrow()).hasSize(7).doesNotHaveDuplicates();
    assertThat(body.get(4).fileName()).contains("a & b.jpg");
    assertThat(SendReq.builder().parts(body).build().contentType().orElseThrow())
        .hasToString(
            "application/vnd.wap.multipart.related; type=\"application/smil\"; start=\"<smil>\"");
  }

  @Test
  void aPartOnTwoSlidesIsSentOnce() {
    Slide slide = Slide.builder().picture(PICTURE).build();
    List<Part> body = Presentation.withSmil(List.of(slide, slide), List.of(CARD));
    Presentation read = Presentation.of(SendReq.builder().parts(body).build());

    assertThat(body).hasSize(3);
    assertThat(read.slides())
        .map(Slide::parts)
        .containsExactly(body.subList(1, 2), body.subList(1, 2));
    assertThat(read.otherParts()).containsExactly(body.get(2));
  }

  private static Presentation parse(String smil) throws DecodeException {
    return Presentation.parse(Bytes.wrap(smil.getBytes(UTF_8)), PARTS, DecodeOptions.DEFAULT);
  }

  private static Part.Builder typed(String type) {
    return Part.builder().contentType(ContentType.of(type));
  }
}
