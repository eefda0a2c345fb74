package io.mmskit.transaction;

import io.mmskit.sms.SmsSubmitException;
import io.mmskit.sms.SmsTransport;
import io.mmskit.sms.gsm.SmsSubmit;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;
import java.util.Queue;

/** Takes every PDU, unless told otherwise, and answers with a reference of its own. */
final class FakeModem implements SmsTransport {
  static final Behaviour TAKES = pdu -> (pdu.reference() + 100) & 0xFF;

  final List<SmsSubmit> submitted = new ArrayList<>();
  Behaviour usually = TAKES;
  Receiver receiver;
  private final Queue<Behaviour> next = new ArrayDeque<>();

  interface Behaviour {
    int submit(SmsSubmit pdu) throws SmsSubmitException;
  }

  static Behaviour fails(SmsSubmitException.Kind kind) {
    return pdu -> {
      throw new SmsSubmitException(kind, "the modem says no");
    };
  }

  void next(Behaviour... behaviours) {
    next.addAll(List.of(behaviours));
  }

  @Override
  public void start(Receiver receiver) {
    this.receiver = receiver;
    receiver.onService(true, "");
  }

  @Override
  public int submit(SmsSubmit pdu) throws SmsSubmitException {
    submitted.add(pdu);
    return (next.isEmpty() ? usually : next.remove()).submit(pdu);
  }

  @Override
  public void close() {}
}
