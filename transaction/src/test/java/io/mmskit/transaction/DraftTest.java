package io.mmskit.transaction;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class DraftTest {
  @Test
  void neverChanges() {
    List<String> recipients = new ArrayList<>(List.of("a"));
    Draft first = Draft.to(recipients).profile("work").asSms();
    Draft second = first.bcc("d").cc("b").cc("c").text("Hello").asMms();
    recipients.clear();

    assertThat(first.recipients()).containsExactly("a");
    assertThat(first.text()).isEmpty();
    assertThat(first.isSmsForced()).isTrue();
    assertThat(second.recipients()).containsExactly("a", "b", "c", "d");
    assertThat(second.profile()).hasValue("work");
    assertThat(second.isSmsForced()).isFalse();
    assertThat(second.to()).isUnmodifiable();
  }

  @Test
  void refusesAnExpiryThatIsOverAtOnce() {
    assertThatThrownBy(() -> Draft.to("a").expiry(Duration.ofMillis(999)))
        .isInstanceOf(DraftException.class);
  }
}
