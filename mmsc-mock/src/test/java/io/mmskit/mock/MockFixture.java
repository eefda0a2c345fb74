package io.mmskit.mock;

import io.mmskit.core.DecodeException;
import io.mmskit.pdu.GenericPdu;
import io.mmskit.pdu.PduParser;
import io.mmskit.sms.gsm.GsmParser;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;

/** A new mock for each test, and a wire to it. */
abstract class MockFixture {
  static final String ME = "+15555550100";
  static final String FRIEND = "+15555550123";
  static final TestMessage HELLO = TestMessage.to(ME).subject("Greeting").text("Hello");

  MockMmsc mmsc;
  Wire wire;

  @BeforeEach
  void startMock() throws IOException {
    restart(MockMmsc.builder());
  }

  void restart(MockMmsc.Builder builder) throws IOException {
    if (mmsc != null) {
      mmsc.close();
    }
    mmsc = builder.start();
    wire = new Wire(mmsc);
  }

  @AfterEach
  void stopMock() {
    mmsc.close();
  }

  Delivery inject(String scenario) {
    mmsc.play(Scenario.named(scenario));
    return mmsc.inject(HELLO).delivery();
  }

  Wire.Response answer(Delivery delivery, String status) throws IOException {
    return wire.post(mmsc.url(), Wire.notifyResp(delivery.transactionId(), status));
  }

  Wire.Response submit(String transactionId) throws IOException {
    return wire.post(mmsc.url(), Wire.sendReq(transactionId, ""));
  }

  List<Rule> broken() {
    return mmsc.judge().stream().map(Breach::rule).toList();
  }

  /** The MMS PDU in segments that are in order. */
  static GenericPdu pushed(List<byte[]> segments) throws IOException, DecodeException {
    ByteArrayOutputStream joined = new ByteArrayOutputStream();
    for (byte[] segment : segments) {
      GsmParser.parse(segment).userData().payload().writeTo(joined);
    }
    byte[] push = joined.toByteArray();
    return PduParser.parse(Arrays.copyOfRange(push, 3 + push[2], push.length));
  }
}
