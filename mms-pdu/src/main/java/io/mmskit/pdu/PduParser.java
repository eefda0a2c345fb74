package io.mmskit.pdu;

import io.mmskit.core.Bytes;
import io.mmskit.core.DecodeException;
import io.mmskit.core.DecodeOptions;

/**
 * Reads MMS PDUs. Whatever can be read without losing content is, and shows in {@link
 * GenericPdu#warnings}; damage that loses content is an error. Safe on any input and any thread.
 *
 * <p>Parts are views on the input, so the caller must not change the array afterwards.
 */
public final class PduParser {
  private PduParser() {}

  public static GenericPdu parse(byte[] pdu) throws DecodeException {
    return parse(Bytes.wrap(pdu), DecodeOptions.DEFAULT);
  }

  public static GenericPdu parse(Bytes pdu, DecodeOptions options) throws DecodeException {
    return new PduReader(pdu, options).read();
  }

  /** Like {@code parse}, but on damage gives what is whole together with the error. */
  public static Salvage salvage(Bytes pdu, DecodeOptions options) {
    PduReader reader = new PduReader(pdu, options);
    try {
      return new Salvage(reader.read(), null);
    } catch (DecodeException e) {
      return new Salvage(reader.readSoFar(), e);
    }
  }
}
