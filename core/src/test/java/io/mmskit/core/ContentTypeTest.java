package io.mmskit.core;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.Chars;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ContentTypeTest {
  @Test
  void readsParametersInAnyCaseAndQuoting() {
    ContentType type = ContentType.of("Text/Plain ; Charset=UTF-8;name=\"a; \\\"b\\\"\";;flag");

    assertThat(type.mediaType()).isEqualTo("text/plain");
    assertThat(type.charset()).contains(UTF_8);
    assertThat(type.parameters())
        .containsExactly(
            new Parameter("charset", "UTF-8"),
            new Parameter("name", "a; \"b\""),
            new Parameter("flag", ""));
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "jpeg", "text/", "a/b/c", "text/plain\r\nX: y"})
  void refusesWhatIsNoMediaType(String text) {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> ContentType.of(text))
        .withMessageStartingWith("not a media type");
  }

  @Property(seed = "1", tries = 300)
  void anyValueSurvivesTheTextForm(
      @ForAll @Chars({'a', ' ', '"', '\\', ';', '=', 'é'}) String value) {
    ContentType type = ContentType.SMIL.withParameter("name", value).withParameter("x", "y");

    assertThat(ContentType.of(type.toString())).isEqualTo(type);
  }
}
