package io.mmskit.sms;

import io.mmskit.core.Bytes;
import io.mmskit.core.DecodeException;
import io.mmskit.sms.broadcast.CellBroadcast;
import io.mmskit.sms.cdma.CdmaPdu;
import io.mmskit.sms.gsm.MessageWaiting;
import io.mmskit.sms.gsm.SmsStatusReport;

/**
 * Hears what an {@link SmsDispatcher} routes. Only {@link #onInbox} is required, and by default
 * every message that a user should see ends up there. A method that throws refuses the PDU, which
 * the network then repeats.
 */
public interface SmsListener {
  /** A message to store. It is incomplete if its other segments never came. */
  void onInbox(SmsMessage message);

  /** A message to store in place of the one with the same sender and replace type. */
  default void onReplace(SmsMessage message) {
    onInbox(message);
  }

  /** A class 0 message, to show at once and not to store. */
  default void onFlash(SmsMessage message) {
    onInbox(message);
  }

  /** A message for a port that has no listener, or for the SIM or the handset itself. */
  default void onUnclaimed(SmsMessage message) {
    onInbox(message);
  }

  /** A voicemail or like indication. If its text is to be kept, that follows. */
  default void onMessageWaiting(MessageWaiting waiting, SmsMessage message) {}

  /** A message that the block list or the filter has stopped. */
  default void onBlocked(SmsMessage message) {}

  /** What became of a submitted PDU. */
  default void onStatusReport(SmsStatusReport report) {}

  /** A CDMA PDU that is no message, such as a delivery acknowledgement. */
  default void onAcknowledgement(CdmaPdu pdu) {}

  /** A broadcast on a channel that is switched on. */
  default void onBroadcast(CellBroadcast broadcast) {}

  /** A PDU from a transport that will not decode or is past a limit. It is acknowledged. */
  default void onRefused(Bytes pdu, DecodeException cause) {}

  /** The transport has gained or lost service. */
  default void onService(boolean available, String reason) {}
}
