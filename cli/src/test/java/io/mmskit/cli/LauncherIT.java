package io.mmskit.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.nio.file.StandardCopyOption.COPY_ATTRIBUTES;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Runs the launcher in a checkout of its own, whose Maven hands over the jar just built. */
class LauncherIT {
  private static final Path ROOT = Path.of(System.getProperty("project.root"));

  /** A message with the subject "é" and one text, which it names "é.txt". */
  private static final String MESSAGE =
      "8C848D928501019605EA7FC3A90084A3010A02838E7FC3A92E747874006869";

  @TempDir Path folder;

  @BeforeEach
  void checkOut() throws IOException {
    Files.createDirectories(folder.resolve("checkout/cli/src/main"));
    Files.copy(ROOT.resolve("mms"), folder.resolve("checkout/mms"), COPY_ATTRIBUTES);
    tool(
        "bin/mvn",
        """
        case $* in *--version*) echo "Apache Maven ${MAVEN:-3.9.0}"; exit ;; esac
        echo "$*" | tee -a ../builds
        [ ! -e ../broken ] && cp "$JAR" cli/target/mms.jar
        """);
  }

  private void tool(String name, String script) throws IOException {
    Path file = folder.resolve(name);
    Files.createDirectories(file.getParent());
    assertThat(Files.writeString(file, "#!/bin/sh\n" + script).toFile().setExecutable(true))
        .isTrue();
  }

  /** The script is a file, so that its bytes do not depend on this process's locale. */
  private Run sh(String script) throws IOException, InterruptedException {
    Files.writeString(folder.resolve("script"), "PATH=$PWD/bin:$PATH\n" + script);
    ProcessBuilder builder = new ProcessBuilder("sh", "script").directory(folder.toFile());
    builder.environment().put("JAR", ROOT.resolve("cli/target/mms.jar").toString());
    builder.environment().put("JAVA_HOME", System.getProperty("java.home"));
    builder.environment().put("LC_ALL", "C");
    Process shell = builder.redirectError(folder.resolve("err").toFile()).start();
    String out = new String(shell.getInputStream().readAllBytes(), UTF_8);
    return new Run(shell.waitFor(), out, Files.readString(folder.resolve("err")));
  }

  @Test
  void buildsOnceThroughALinkAndAgainAfterAnEdit() throws Exception {
    Run twoAtOnce = sh("ln -s ../checkout/mms bin/mms; mms --version & mms --version; wait");
    assertThat(twoAtOnce.out()).matches("(mms \\d\\S+\n){2}");
    assertThat(twoAtOnce.err()).containsOnlyOnce("-Dquick");

    Run shared = sh("cd /; MMS_JAVA_OPTS=-Xlog:class+load mms --version");
    assertThat(shared.err()).isEmpty();
    assertThat(shared.out()).contains("io.mmskit.cli.Main source: shared objects file");

    Run accented = sh("echo " + MESSAGE + " >é; mms decode é --extract ü && cat ü/é.txt");
    assertThat(accented.out()).contains("é: MMS", "ü/é.txt").endsWith("\nhi");

    Run broken = sh("touch broken checkout/cli/src/main/A.java; mms --version");
    assertThat(broken.status()).isEqualTo(1);
    assertThat(broken.out()).isEmpty();
    assertThat(broken.err()).endsWith("mms: the build failed; Maven's output is above.\n");

    assertThat(sh("rm broken; mv checkout 'moved here'; 'moved here/mms' --version").out())
        .startsWith("mms ");
    assertThat(Files.readAllLines(folder.resolve("builds"))).hasSize(3);
  }

  @Test
  void namesAToolThatIsMissingOrTooOld() throws Exception {
    tool("old/bin/java", "echo 'openjdk version \"1.8.0_392\"' >&2");

    assertThat(sh("JAVA_HOME=$PWD/old checkout/mms").err()).contains("is Java 8. Install");
    assertThat(sh("JAVA_HOME= PATH=/none checkout/mms").err()).contains("java is not on the");
    assertThat(sh("MAVEN=3.5.4 checkout/mms").err()).contains("mvn is Maven 3.5.4. Install");
  }

  @Test
  void theJarAloneKeepsTextAndFailsClearlyOnNamesInAnAsciiLocale() throws Exception {
    String mms = "$JAVA_HOME/bin/java -jar \"$JAR\" ";

    assertThat(sh(mms + "é").err()).startsWith("mms: Unknown command: 'é'");
    assertThat(sh(mms + "decode é.mms").err()).contains("cannot name the file é.mms. Run it with");
    assertThat(sh(mms + "decode --extract . " + MESSAGE + " && cat _.txt").out())
        .containsPattern("Subject +é\n")
        .endsWith("\nhi");
  }

  @Test
  void aClosedPipeEndsQuietly() throws Exception {
    String many = "for i in $(seq 3000); do echo " + MESSAGE + "; done";

    Run run = sh("$JAVA_HOME/bin/java -jar \"$JAR\" decode $(" + many + ") | head -n 1");

    assertThat(run.out()).endsWith(": MMS\n");
    assertThat(run.err()).isEmpty();
  }
}
