package io.mmskit.sms;

import static org.assertj.core.api.Assertions.assertThat;

import io.mmskit.core.Bytes;
import io.mmskit.core.DecodeException;
import io.mmskit.core.DecodeOptions;
import io.mmskit.core.FieldTrace;
import io.mmskit.sms.broadcast.AlertType;
import io.mmskit.sms.broadcast.BroadcastPage;
import io.mmskit.sms.broadcast.CellBroadcast;
import io.mmskit.sms.cdma.BearerData;
import io.mmskit.sms.cdma.CdmaPdu;
import io.mmskit.sms.gsm.GsmParser;
import io.mmskit.sms.gsm.SmsCommand;
import io.mmskit.sms.gsm.SmsTransferReport;
import io.mmskit.sms.gsm.UserData;
import io.mmskit.sms.internal.Checks;
import java.util.List;
import java.util.stream.Stream;

/** What must hold for any input to any parser here. For the properties and {@code scripts/fuzz}. */
public final class SmsFuzzer {
  /** One valid input of each layout, to damage. */
  static final List<Bytes> SEEDS =
      Stream.of(
              "07915155550501f0040b915155550521f300006230405060708a05c8329bfd06",
              "004409d0c8329bfd0600f56230405060708a0e0b05040b8423f00003070201cafe",
              "0049010781550521f30008032143650000000a050003070202d83dde00",
              "00062a0b915155550521f36230405060708a6230405070708a4607000005c8329bfd06",
              "020700022a0b915155550521f301ff",
              "01c5066230405060708a0005c8329bfd06",
              "0000021002020501d556848c060114081800031012c0010410148d2003062603040506070e03018de0",
              "0000021004081100031012c0010a00400010011f805c2558",
              "00031012c80109484028001838100c80",
              "c01000321011e472035906",
              "01111340004801" + "0041".repeat(41) + "52")
          .map(Bytes::fromHex)
          .toList();

  private static final DecodeOptions TRACED =
      DecodeOptions.DEFAULT.withTrace(
          new FieldTrace() {
            @Override
            public void section(String title) {}

            @Override
            public void field(int offset, Bytes octets, String name, String meaning) {}
          });

  private interface Check {
    void run(Bytes input) throws DecodeException;
  }

  private static final List<Check> CHECKS =
      List.of(
          input -> check(SmsSegment.parse(SmsFormat.GSM, input, TRACED)),
          input -> check(SmsSegment.parse(SmsFormat.GSM_TPDU, input, TRACED)),
          input -> check(SmsSegment.parse(SmsFormat.CDMA, input, TRACED)),
          input -> assertThat(GsmParser.parse(input, TRACED).bytes()).isEqualTo(input),
          input -> assertThat(SmsCommand.parse(input, TRACED).tpdu()).isEqualTo(input),
          input -> assertThat(SmsTransferReport.parse(input, TRACED).tpdu()).isEqualTo(input),
          input -> assertThat(CdmaPdu.parse(input, TRACED).bytes()).isEqualTo(input),
          input -> assertThat(BearerData.parse(input, TRACED).bytes()).isEqualTo(input),
          input -> check(UserData.parse(input, TRACED)),
          input -> check(CellBroadcast.join(List.of(BroadcastPage.parse(input, TRACED)))),
          input -> check(CellBroadcast.parseUmts(input, TRACED)));

  private SmsFuzzer() {}

  /** Each parser gives a usable value or a DecodeException that points into the input. */
  public static void fuzzerTestOneInput(byte[] input) {
    for (Check check : CHECKS) {
      try {
        check.run(Bytes.wrap(input));
      } catch (DecodeException e) {
        assertThat(e.offset()).isBetween(0, input.length);
      }
    }
  }

  private static void check(SmsSegment segment) {
    SmsSegment again =
        Checks.readBack(() -> SmsSegment.parse(segment.format(), segment.pdu(), TRACED));
    SmsMessage message = SmsMessage.join(List.of(segment, again));
    assertThat(message.missing()).hasSize(segment.total() - 1);
    assertThat(message.text().isPresent()).isNotEqualTo(message.data().isPresent());
    assertThat(message.handling()).isNotNull();
  }

  private static void check(UserData data) {
    if (!data.header().isEmpty()) {
      assertThat(Checks.readBack(() -> UserData.parse(data.encode(), TRACED))).isEqualTo(data);
    }
  }

  private static void check(CellBroadcast message) {
    List<BroadcastPage> pages =
        message.pages().stream()
            .map(page -> Checks.readBack(() -> BroadcastPage.parse(page.pdu(), TRACED)))
            .toList();
    assertThat(pages.get(0).key()).isEqualTo(message.pages().get(0).key());
    // Short ETWS pages from the UMTS form are padded, which spare bits and 8-bit data can show.
    if (!message.alertType().map(AlertType::isEtws).orElse(false)) {
      assertThat(CellBroadcast.join(pages).fingerprint()).isEqualTo(message.fingerprint());
      assertThat(CellBroadcast.join(pages).text()).isEqualTo(message.text());
    }
  }
}
