package io.mmskit.mock;

import static org.assertj.core.api.Assertions.assertThat;

import io.mmskit.core.Bytes;
import io.mmskit.sms.SmsFormat;
import io.mmskit.sms.SmsTransport;
import io.mmskit.sms.gsm.GsmAddress;
import io.mmskit.sms.gsm.GsmParser;
import io.mmskit.sms.gsm.SmsStatusReport;
import io.mmskit.sms.gsm.SmsSubmit;
import io.mmskit.sms.modem.AtModem;
import io.mmskit.sms.modem.ModemConnector;
import java.io.IOException;
import java.net.InetAddress;
import java.net.Socket;
import java.time.Duration;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.atomic.AtomicBoolean;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The simulated modem under the library's own AT dialogue. */
@Timeout(60)
class AtModemTest extends MockFixture implements SmsTransport.Receiver {
  private final BlockingQueue<Bytes> received = new LinkedBlockingQueue<>();
  private final BlockingQueue<Boolean> service = new LinkedBlockingQueue<>();
  private final AtomicBoolean storeFailsOnce = new AtomicBoolean();

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void carriesEverythingBothWays(boolean direct) throws Exception {
    SimulatedModem modem = mmsc.modem();
    modem.setDirectDelivery(direct);
    modem.setPin("1234");
    mmsc.injectSms(FRIEND, ME, "Waiting");

    try (AtModem link = connect(modem)) {
      assertThat(nextText()).isEqualTo("Waiting");
      awaitService(true);
      modem.broadcast(new byte[88]);
      assertThat(received.take().size()).isEqualTo(88);

      int reference =
          link.submit(
              SmsSubmit.builder(GsmAddress.of(FRIEND))
                  .text("Hi")
                  .statusReportRequest(true)
                  .build());
      assertThat(((SmsStatusReport) GsmParser.parse(received.take().toByteArray())).reference())
          .isEqualTo(reference);

      storeFailsOnce.set(true);
      mmsc.injectSms(FRIEND, ME, "Twice");
      assertThat(nextText()).isEqualTo("Twice");

      while (modem.waiting() + modem.onSim() > 0) {
        Thread.sleep(5);
      }
      modem.setPlugged(false);
      mmsc.injectSms(FRIEND, ME, "After unplugging");
      modem.setPlugged(true);
      assertThat(nextText()).isEqualTo("After unplugging");
    }
  }

  private AtModem connect(SimulatedModem modem) {
    ModemConnector connector =
        () -> {
          Socket socket = new Socket(InetAddress.getLoopbackAddress(), modem.port());
          return new ModemConnector.Connection(
              socket.getInputStream(), socket.getOutputStream(), socket);
        };
    AtModem link =
        AtModem.builder(connector)
            .pin("1234")
            .retryDelay(Duration.ofMillis(10))
            .checkInterval(Duration.ofMillis(100))
            .build();
    link.start(this);
    return link;
  }

  private void awaitService(boolean available) throws InterruptedException {
    while (service.take() != available) {}
  }

  private String nextText() throws Exception {
    return GsmParser.parse(received.take().toByteArray()).userData().text().get();
  }

  @Override
  public void onMessage(SmsFormat format, Bytes pdu) throws IOException {
    if (storeFailsOnce.getAndSet(false)) {
      throw new IOException("the disk is full");
    }
    received.add(pdu);
  }

  @Override
  public void onStatusReport(SmsFormat format, Bytes pdu) {
    received.add(pdu);
  }

  @Override
  public void onBroadcast(Bytes page) {
    received.add(page);
  }

  @Override
  public void onService(boolean available, String reason) {
    service.add(available);
  }
}
