package io.mmskit.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.junit.jupiter.api.Test;

class BytesTest {
  @Test
  void readsHexInEitherCase() {
    assertThat(Bytes.fromHex("8C 8f\n00").toByteArray()).containsExactly(0x8C, 0x8F, 0x00);
  }

  @Test
  void aSliceCannotReachPastItsEnd() {
    Bytes slice = Bytes.fromHex("01020304").slice(1, 3);

    assertThat(slice).isEqualTo(Bytes.fromHex("0203"));
    assertThatThrownBy(() -> slice.get(2)).hasMessage("index 2 of 2");
  }
}
