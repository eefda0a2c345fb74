package io.mmskit.wap;

import io.mmskit.core.Bytes;
import io.mmskit.core.internal.ByteWriter;

/** Jazzer's target for WBXML: the input as the body of each kind of push that holds a document. */
public final class WbxmlFuzzer {
  /** SI, SL, CO, provisioning, and DRM rights for a document without a vocabulary. */
  private static final int[] CONTENT_TYPES = {0xAE, 0xB0, 0xB2, 0xB6, 0xCB};

  private WbxmlFuzzer() {}

  public static void fuzzerTestOneInput(byte[] input) {
    for (int type : CONTENT_TYPES) {
      ByteWriter push = new ByteWriter().bytes(Bytes.fromHex("000601")).octet(type);
      PushFuzzer.fuzzerTestOneInput(push.bytes(input).toByteArray());
    }
  }
}
