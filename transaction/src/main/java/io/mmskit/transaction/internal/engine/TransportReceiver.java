package io.mmskit.transaction.internal.engine;

import io.mmskit.core.Bytes;
import io.mmskit.sms.SmsFormat;
import io.mmskit.sms.SmsTransport;
import io.mmskit.transaction.SmsService;
import io.mmskit.transaction.store.StoreException;

/** Takes what a profile's modem hands over. Each method returns only after the commit. */
record TransportReceiver(Engine engine, Profile profile) implements SmsTransport.Receiver {
  @Override
  public void onMessage(SmsFormat format, Bytes pdu) throws StoreException {
    try {
      engine.inbox.sms(profile.name, format, pdu);
    } catch (StoreException e) {
      engine.storeFailed(e);
      throw e;
    }
  }

  @Override
  public void onStatusReport(SmsFormat format, Bytes pdu) throws StoreException {
    onMessage(format, pdu);
  }

  @Override
  public void onBroadcast(Bytes page) throws StoreException {
    engine.inbox.broadcast(profile.name, page);
  }

  @Override
  public void onService(boolean available, String reason) {
    profile.inSmsService = available;
    try {
      if (available) {
        engine.update(ledger -> ledger.queue.hasten(Lane.SMS.of(profile.name)));
      }
    } catch (StoreException e) {
      engine.storeFailed(e);
    }
    engine.scheduler.wakeAll();
    engine.publish(new SmsService(profile.name, available, reason));
  }
}
