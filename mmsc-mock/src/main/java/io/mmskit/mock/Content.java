package io.mmskit.mock;

import io.mmskit.core.Bytes;
import io.mmskit.core.DecodeException;
import io.mmskit.core.DecodeOptions;
import io.mmskit.pdu.PduParser;
import io.mmskit.pdu.RetrieveConf;
import org.jspecify.annotations.Nullable;

/**
 * What a message serves: a PDU of the mock's making, or a user's file.
 *
 * @param pdu for a file, what could be read of it
 * @param valid false for a file that is no message, to which a client may react as it likes
 */
record Content(RetrieveConf pdu, @Nullable Bytes file, long size, boolean valid) {
  /** Throws {@link IllegalArgumentException} if the PDU cannot be written. */
  static Content of(RetrieveConf pdu, Scenario scenario) {
    Bytes file = scenario.pdu().orElse(null);
    if (file == null) {
      return new Content(pdu, null, Pdus.size(pdu), true);
    }
    try {
      if (PduParser.parse(file, DecodeOptions.DEFAULT) instanceof RetrieveConf read) {
        boolean valid = read.retrieveStatus().map(status -> status.isOk()).orElse(true);
        return new Content(read, file, file.size(), valid);
      }
    } catch (DecodeException e) {
      // Serving a broken file is a fair test of a client.
    }
    return new Content(RetrieveConf.builder().build(), file, file.size(), false);
  }
}
