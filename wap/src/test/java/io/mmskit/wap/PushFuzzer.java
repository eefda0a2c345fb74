package io.mmskit.wap;

import io.mmskit.core.Bytes;
import io.mmskit.core.DecodeException;
import io.mmskit.core.DecodeOptions;
import io.mmskit.core.FieldTrace;

/** Jazzer's target for whole pushes. Any input gives a usable push or an error within it. */
public final class PushFuzzer {
  private static final ProvisioningKey KEY =
      ProvisioningKey.NONE.withPin("7391").withImsi("001010123456789");

  private PushFuzzer() {}

  public static void fuzzerTestOneInput(byte[] input) {
    FieldTrace trace =
        new FieldTrace() {
          @Override
          public void section(String title) {}

          @Override
          public void field(int offset, Bytes octets, String name, String meaning) {
            require(octets.equals(Bytes.wrap(input).slice(offset, offset + octets.size())), name);
          }
        };
    try {
      WapPush push = PushParser.parse(Bytes.wrap(input), DecodeOptions.DEFAULT.withTrace(trace));
      if (push instanceof Provisioning document) {
        require(document.verify(KEY) != Provisioning.MacStatus.VALID || hasPinMac(document), "MAC");
        document
            .mmsAccess()
            .forEach(access -> require(access.toString().startsWith(access.mmsc()), "MMSC"));
      }
    } catch (DecodeException e) {
      require(e.offset() >= 0 && e.offset() <= input.length, e.getMessage());
    }
  }

  /** Two digits of MAC are right for one document in a hundred. */
  private static boolean hasPinMac(Provisioning document) {
    return document.security().orElseThrow() == Provisioning.Security.USERPINMAC;
  }

  private static void require(boolean holds, String what) {
    if (!holds) {
      throw new AssertionError(what);
    }
  }
}
