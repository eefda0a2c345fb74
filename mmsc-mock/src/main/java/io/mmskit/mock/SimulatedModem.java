package io.mmskit.mock;

import io.mmskit.core.Bytes;
import io.mmskit.core.DecodeException;
import io.mmskit.core.DecodeOptions;
import io.mmskit.mock.internal.modem.AtError;
import io.mmskit.mock.internal.modem.Incoming;
import io.mmskit.mock.internal.modem.Modem;
import io.mmskit.sms.gsm.GsmParser;
import io.mmskit.sms.gsm.SmsSubmit;
import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.IntConsumer;

/**
 * A subscriber's GSM modem, which speaks TS 27.005 in PDU mode on a TCP port. It has one host at a
 * time: a new connection replaces the last. Safe on any thread.
 */
public final class SimulatedModem {
  final Modem modem;

  /** Until it is on, its SMS stay in the mailbox. Guarded by the ledger's lock. */
  boolean on;

  private final String number;
  private final String host;
  private final Relay relay;
  private final SmsCentre smsCentre;
  private final Recent<SmsSubmit> submitted;
  private final AtomicInteger references = new AtomicInteger();

  SimulatedModem(
      String number, int port, int capacity, Endpoints endpoints, Relay relay, SmsCentre smsCentre)
      throws IOException {
    this.number = number;
    this.host = endpoints.host;
    this.relay = relay;
    this.smsCentre = smsCentre;
    submitted = new Recent<>(capacity);
    modem =
        new Modem(
            endpoints.address,
            port,
            number,
            capacity,
            new Modem.Network() {
              @Override
              public void hostComes() {
                relay.run(() -> smsCentre.switchOn(SimulatedModem.this));
              }

              @Override
              public void submit(Bytes pdu, IntConsumer accepted) throws AtError {
                SimulatedModem.this.submit(pdu, accepted);
              }
            });
  }

  public String number() {
    return number;
  }

  /** {@code tcp://HOST:PORT}, as {@code mms run --modem} takes it. */
  public String url() {
    return "tcp://" + host + ":" + port();
  }

  public int port() {
    return modem.port();
  }

  /** Whether a host is connected and has asked, with +CNMI, to hear of new messages. */
  public boolean isListening() {
    return modem.isListening();
  }

  /** How many PDUs the network still holds, one that awaits +CNMA included. */
  public int waiting() {
    return modem.waiting();
  }

  /** How many PDUs are stored on the SIM. */
  public int onSim() {
    return modem.onSim();
  }

  /** What the host has sent with +CMGS and the network accepted, oldest first. */
  public List<SmsSubmit> submitted() {
    return relay.call(submitted::list);
  }

  /** Sends one page of a cell broadcast as +CBM. It is lost if no host has asked for them. */
  public void broadcast(byte[] page) {
    modem.offer(new Incoming(Incoming.Kind.BROADCAST, Bytes.copyOf(page), () -> {}));
  }

  /** Locks the SIM until the host enters this PIN, and again after each unplugging. */
  public void setPin(String pin) {
    modem.setPin(pin);
  }

  /** How many PDUs the SIM holds; 20 at first. While it is full, messages wait in the network. */
  public void setSimCapacity(int places) {
    modem.setSimCapacity(places);
  }

  /** If false, the modem refuses +CMT and +CNMA, so that every message goes by way of the SIM. */
  public void setDirectDelivery(boolean supported) {
    modem.setDirectDelivery(supported);
  }

  /**
   * How long the modem waits for +CNMA; 15 seconds at first. Then it turns routing off, as TS
   * 27.005 says, and the message comes again once the host has repeated +CNMI.
   */
  public void setAcknowledgementTimeout(Duration timeout) {
    modem.setAcknowledgementTimeout(timeout);
  }

  /** Out of service, nothing arrives and +CMGS fails with error 331. */
  public void setInService(boolean inService) {
    modem.setInService(inService);
  }

  /** Unplugging drops the connection, and every new one until the modem is plugged in again. */
  public void setPlugged(boolean plugged) {
    modem.setPlugged(plugged);
  }

  /** Makes one more +CMGS fail with this +CMS ERROR. */
  public void failNextSubmit(int cmsError) {
    modem.failNextSubmit(cmsError);
  }

  void receive(Sms sms) {
    Incoming.Kind kind =
        sms.kind() == Sms.Kind.STATUS_REPORT ? Incoming.Kind.STATUS_REPORT : Incoming.Kind.MESSAGE;
    AtomicInteger left = new AtomicInteger(sms.segments.size());
    Runnable whenTaken =
        () -> {
          if (left.decrementAndGet() == 0) {
            sms.whenTaken.run();
          }
        };
    sms.segments.forEach(pdu -> modem.offer(new Incoming(kind, pdu, whenTaken)));
  }

  private void submit(Bytes pdu, IntConsumer accepted) throws AtError {
    try {
      if (GsmParser.parse(pdu, DecodeOptions.DEFAULT) instanceof SmsSubmit submit) {
        // Like most modems, this one numbers messages itself, whatever TP-MR the host wrote.
        int reference = references.incrementAndGet() & 0xFF;
        relay.run(
            () -> {
              smsCentre.relay(number, submit, reference);
              submitted.add(submit);
              accepted.accept(reference);
            });
        return;
      }
    } catch (DecodeException | IllegalArgumentException e) {
      // A modem says no more than the number of the error.
    }
    throw AtError.cms(AtError.INVALID_PDU);
  }
}
