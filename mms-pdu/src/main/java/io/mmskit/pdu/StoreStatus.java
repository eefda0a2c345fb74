package io.mmskit.pdu;

import java.util.HashMap;
import java.util.Map;

/** Whether a message went into the MMBox. */
public final class StoreStatus extends ResultStatus {
  private static final Map<Integer, StoreStatus> NAMED = new HashMap<>();

  public static final StoreStatus OK = named(0x80, "ok");
  public static final StoreStatus TRANSIENT_FAILURE = named(0xC0, "transient-failure");
  public static final StoreStatus TRANSIENT_NETWORK_PROBLEM =
      named(0xC1, "transient-network-problem");
  public static final StoreStatus PERMANENT_FAILURE = named(0xE0, "permanent-failure");
  public static final StoreStatus PERMANENT_SERVICE_DENIED =
      named(0xE1, "permanent-service-denied");
  public static final StoreStatus PERMANENT_MESSAGE_FORMAT_CORRUPT =
      named(0xE2, "permanent-message-format-corrupt");
  public static final StoreStatus PERMANENT_MESSAGE_NOT_FOUND =
      named(0xE3, "permanent-message-not-found");
  public static final StoreStatus PERMANENT_MMBOX_FULL = named(0xE4, "permanent-mmbox-full");

  private StoreStatus(int code, String label) {
    super(code, label);
  }

  /** The status for an octet from 0x80 to 0xFF. */
  public static StoreStatus of(int code) {
    StoreStatus status = NAMED.get(code);
    return status != null ? status : new StoreStatus(code, unassigned(code));
  }

  private static StoreStatus named(int code, String label) {
    return register(NAMED, new StoreStatus(code, label));
  }
}
