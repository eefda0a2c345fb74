package io.mmskit.cli.profile;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.mmskit.cli.Run;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ProfileCommandTest {
  @TempDir Path folder;

  static Run profile(Path store, Object... args) {
    Object[] words = Stream.concat(Stream.of("profile"), Stream.of(args)).toArray();
    return Run.with(new byte[0], Map.of("MMS_STORE", store.toString()), false, words);
  }

  private Run profile(String line) {
    return profile(folder.resolve("store"), (Object[]) line.split(" ", -1));
  }

  private Path file(String name) {
    return folder.resolve("store/profiles/" + name + ".profile");
  }

  @Test
  void savesOnlyWhatWasSetAndForItsOwnerAlone() throws IOException {
    profile("set work --mmsc mms.example --proxy 192.0.2.1 --header X-A:1 --header X-B:2");
    Run changed = profile("set work MAXMESSAGESIZE=600000 proxy= --header x-a:3");

    assertThat(changed.out()).containsPattern("maxMessageSize +600000\n").contains("1.2 (default)");
    assertThat(file("work"))
        .hasContent(
            """
            format=1
            mmsc=http://mms.example/
            maxMessageSize=600000
            header=X-B: 2
            header=x-a: 3
            """);
    try (Stream<Path> all = Files.walk(folder.resolve("store"))) {
      for (Path path : all.toList()) {
        assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(path)))
            .as(path.toString())
            .endsWith("------");
      }
    }
    assertThat(profile("set work --no-headers --json").json().get(0).has("headers")).isFalse();
  }

  @Test
  void showsOptionsOverAProfileWithoutSavingThem() {
    profile("set --mmsc mms.example");
    JsonNode shown = profile("show --number +1-555-555-0123 --all --json").json().get(0);

    assertThat(shown.get("profile").asText()).isEqualTo("default");
    assertThat(shown.at("/settings/mmsc").asText()).isEqualTo("http://mms.example/");
    assertThat(shown.at("/settings/number").asText()).isEqualTo("+15555550123");
    assertThat(shown.get("unset"))
        .extracting(JsonNode::asText)
        .contains("proxy")
        .doesNotContain("mmsc");
    assertThat(file("default")).content().doesNotContain("number");
  }

  @Test
  void readingCreatesNothing() {
    assertThat(profile("show").status()).isZero();
    assertThat(profile("list --json").out()).isEmpty();
    assertThat(folder).isEmptyDirectory();
  }

  @Test
  void listsAndRemoves() {
    List.of("b", "..", "a").forEach(name -> profile("set " + name + " --mmsc mms.example"));
    assertThat(profile("remove b").status()).isZero();

    assertThat(profile("list --json").json())
        .extracting(profile -> profile.get("profile").asText())
        .containsExactly("..", "a");
    Run missing = profile("show b");
    assertThat(missing.status()).isEqualTo(1);
    assertThat(missing.err()).contains("no profile 'b'", "There are: .., a.");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          set ../x --mmsc mms.example    | cannot be a profile's name
          remove a/b                     | cannot be a profile's name
          set a                          | nothing to set
          set a colour=red               | unknown setting 'colour'
          set a --set maxMessageSize     | expected KEY=VALUE
          set a maxMessageSize=big       | maxMessageSize: expected a whole number
          set a --header nocolon         | 'Name: value'
          show a --profile b             | only one --profile
          list --store postgres://h/d    | jdbc:postgresql
          list --store=                  | --store is empty
          """)
  void refusesWrongUsage(String line, String message) {
    Run run = profile(line);
    assertThat(run.status()).isEqualTo(2);
    assertThat(run.err()).contains(message);
    assertThat(file("a")).doesNotExist();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        " mms.example/a ",
        "\"http://mms.example/a\"",
        "“mms.example/a”\u00A0",
        "<mms.example/a>"
      })
  void takesAPastedUrl(String pasted) {
    assertThat(
            profile(folder, "show", "--json", "--mmsc", pasted)
                .json()
                .get(0)
                .at("/settings/mmsc")
                .asText())
        .isEqualTo("http://mms.example/a");
  }

  @ParameterizedTest
  @CsvSource({
    "'format=2\nnew=1', needs a newer mms",
    "'format=1\n\nproxy=a b', line 3: proxy",
    "'mmsc=a', does not start with format=1",
    "'', it is empty"
  })
  void leavesAFileThatItCannotReadAlone(String content, String message) throws IOException {
    profile("set good --mmsc mms.example");
    Files.writeString(file("bad"), content);

    assertThat(profile("set bad --mmsc mms.example").err())
        .contains(file("bad").toString(), message);
    assertThat(file("bad")).hasContent(content);
    Run list = profile("list");
    assertThat(list.out()).contains("good");
    assertThat(list.status()).isEqualTo(1);
  }

  @Test
  void changesSideBySideAllStay() {
    IntStream.range(0, 8).parallel().forEach(i -> profile("set --header X-" + i + ":1"));
    assertThat(profile("show --json").json().get(0).get("headers")).hasSize(8);
  }
}
