package io.mmskit.cli.profile;

import static org.assertj.core.api.Assertions.assertThat;

import io.mmskit.cli.Run;
import io.mmskit.transaction.TransactionSettings;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Keeps docs/carriers.md true. */
class CarriersPageTest {
  private static List<String> page() throws IOException {
    return Files.readAllLines(Path.of(System.getProperty("project.root"), "docs", "carriers.md"));
  }

  @Test
  void hasEveryKeyWithItsDefault() throws IOException {
    Map<String, String> defaults = TransactionSettings.builder().build().asMap();
    List<String> page = page();
    for (String key : TransactionSettings.keys()) {
      String row =
          "| `" + key + "` |" + (defaults.containsKey(key) ? " `" + defaults.get(key) + "` |" : "");
      assertThat(page).as(row).anyMatch(line -> line.startsWith(row));
    }
  }

  @Test
  void itsExamplesRun(@TempDir Path folder) throws Exception {
    ImportCommandTest.writeSamples(folder);
    List<String> examples =
        page().stream().filter(line -> line.startsWith("mms profile ")).toList();
    assertThat(examples).hasSizeGreaterThan(5);
    for (String example : examples) {
      Object[] words =
          List.of(example.substring("mms profile ".length()).split(" ", -1)).stream()
              .map(word -> word.matches(".*\\.(xml|txt)") ? folder.resolve(word) : word)
              .toArray();
      Run run = ProfileCommandTest.profile(folder, words);
      assertThat(run.status()).as(example + ": " + run.err()).isZero();
    }
  }
}
