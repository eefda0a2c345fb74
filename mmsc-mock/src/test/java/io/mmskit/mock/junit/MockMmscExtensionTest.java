package io.mmskit.mock.junit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.platform.engine.discovery.DiscoverySelectors.selectClass;

import io.mmskit.mock.MockMmsc;
import io.mmskit.mock.TestMessage;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIf;
import org.junit.jupiter.api.extension.ExtensionContext;
import org.junit.platform.engine.TestExecutionResult;
import org.junit.platform.testkit.engine.EngineTestKit;
import org.junit.platform.testkit.engine.Events;

class MockMmscExtensionTest {
  @Test
  void failsOnlyTheTestWhoseClientBrokeARule() {
    Events tests =
        EngineTestKit.engine("junit-jupiter")
            .configurationParameter("example", "true")
            .selectors(selectClass(Example.class))
            .execute()
            .testEvents();

    tests.assertStatistics(counts -> counts.succeeded(2).failed(1));
    assertThat(
            tests
                .failed()
                .list()
                .get(0)
                .getRequiredPayload(TestExecutionResult.class)
                .getThrowable()
                .get())
        .hasMessageContaining("answer-given");
  }

  @WithMockMmsc(scenario = "download-503")
  @EnabledIf("isRunAsAnExample")
  static class Example {
    private MockMmsc fromSetUp;

    static boolean isRunAsAnExample(ExtensionContext context) {
      return context.getConfigurationParameter("example").isPresent();
    }

    @BeforeEach
    void setUp(MockMmsc mmsc) {
      fromSetUp = mmsc;
    }

    @Test
    void getsAFreshMock(MockMmsc mmsc) {
      assertThat(mmsc).isSameAs(fromSetUp);
      assertThat(mmsc.messages()).isEmpty();
      assertThat(mmsc.scenario().name()).isEqualTo("download-503");
    }

    @Test
    void neverAnswers(MockMmsc mmsc) {
      mmsc.inject(TestMessage.to(mmsc.number()));
    }

    @Test
    @WithMockMmsc(failOnBreach = false)
    void neverAnswersOnPurpose(MockMmsc mmsc) {
      neverAnswers(mmsc);
      assertThat(mmsc.scenario().name()).isEqualTo("normal");
    }
  }
}
