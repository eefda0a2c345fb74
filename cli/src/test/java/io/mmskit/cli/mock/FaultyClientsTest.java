package io.mmskit.cli.mock;

import static org.assertj.core.api.Assertions.assertThat;

import io.mmskit.cli.mock.SimpleClient.Flaw;
import io.mmskit.mock.Rule;
import io.mmskit.mock.Scenario;
import java.nio.file.Path;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The suite can fail: the same client passes without its flaw, and with it breaks that rule. */
class FaultyClientsTest {
  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource({
    "NEVER_ACKNOWLEDGES, normal, ANSWER_GIVEN",
    "RESENDS_BLINDLY, send-dropped, SINGLE_SUBMIT",
    "RESENDS_BLINDLY, send-cut, SINGLE_SUBMIT",
    "TRUSTS_HTTP_200, download-html, ANSWER_AFTER_DOWNLOAD",
    "TRUSTS_HTTP_200, download-cut, ANSWER_AFTER_DOWNLOAD",
    "TRUSTS_HTTP_200, send-status-permanent, TRUE_OUTCOME",
    "FORGETS_PUSHES, push-repeated, SINGLE_DOWNLOAD",
    "FOLLOWS_REDIRECTS, download-302, NO_REDIRECT",
    "GIVES_UP, download-503, RETRY_DOWNLOAD",
    "GIVES_UP, send-503, RETRY_SUBMIT"
  })
  void isCaughtByTheRightRule(Flaw flaw, String scenario, Rule rule) throws Exception {
    Verdict sound = run(Flaw.NONE, scenario);
    Verdict flawed = run(flaw, scenario);

    assertThat(sound.findings()).isEmpty();
    assertThat(sound.result()).isEqualTo("pass");
    assertThat(flawed.result()).isEqualTo("fail");
    assertThat(flawed.rule()).isEqualTo(rule);
  }

  private Verdict run(Flaw flaw, String scenario) throws Exception {
    return Trial.run(Scenario.named(scenario), (mmsc, in) -> new SimpleClient(flaw, mmsc), folder);
  }
}
