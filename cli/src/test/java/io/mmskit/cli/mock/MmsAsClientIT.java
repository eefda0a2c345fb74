package io.mmskit.cli.mock;

import static org.assertj.core.api.Assertions.assertThat;

import io.mmskit.cli.Run;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;

/** The manual's script meets the contract with the packaged command, one process for each step. */
class MmsAsClientIT {
  @Test
  void passesScenariosOfEachKind() {
    Path root = Path.of(System.getProperty("project.root"));
    String client =
        String.format(
            "MMS_JAR='%s' bash '%s'",
            root.resolve("cli/target/mms.jar"),
            root.resolve("cli/src/test/resources/mms-client.sh"));

    Run run =
        Run.mms(
            "conformance",
            "--client",
            client,
            "--jobs=2",
            "--scenario=deferred",
            "--scenario=report-early");

    assertThat(run.out()).as(run.err()).contains("2 passed, 0 failed");
  }
}
