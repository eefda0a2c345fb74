package io.mmskit.pdu;

import io.mmskit.core.DecodeException;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** What could be read of a PDU that may be damaged. At least one of the two values is present. */
public final class Salvage {
  private final @Nullable GenericPdu pdu;
  private final @Nullable DecodeException error;

  Salvage(@Nullable GenericPdu pdu, @Nullable DecodeException error) {
    this.pdu = pdu;
    this.error = error;
  }

  /**
   * The headers before the damage and the parts that are whole; empty if it is no PDU at all. A
   * damaged multipart within has its whole parts, and no data of its own.
   */
  public Optional<GenericPdu> pdu() {
    return Optional.ofNullable(pdu);
  }

  /** What {@link PduParser#parse} would have thrown; empty if nothing is lost. */
  public Optional<DecodeException> error() {
    return Optional.ofNullable(error);
  }
}
