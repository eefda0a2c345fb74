package io.mmskit.sms.cdma;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.mmskit.core.Bytes;
import io.mmskit.core.DecodeException;
import io.mmskit.core.DecodeOptions;
import io.mmskit.core.Warning;
import io.mmskit.sms.gsm.UserDataHeader.Concatenation;
import io.mmskit.sms.gsm.UserDataHeader.Ports;
import java.math.BigInteger;
import java.time.LocalDateTime;
import java.util.HexFormat;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CdmaPduTest {
  private static CdmaPdu parse(String hex) throws DecodeException {
    return CdmaPdu.parse(Bytes.fromHex(hex), DecodeOptions.DEFAULT);
  }

  /** A parameter from its fields in binary, or in hex after an x. */
  private static String parameter(String id, String fields) {
    StringBuilder bits = new StringBuilder("1");
    for (String field : fields.split(" ", -1)) {
      bits.append(
          field.startsWith("x")
              ? new BigInteger("1" + field.substring(1), 16).toString(2).substring(1)
              : field);
    }
    bits.append("0".repeat(Math.floorMod(1 - bits.length(), 8)));
    return wrap(id, new BigInteger(bits.toString(), 2).toString(16).substring(1));
  }

  private static String wrap(String id, String hex) {
    return id + HexFormat.of().toHexDigits((byte) (hex.length() / 2)) + hex;
  }

  private static CdmaPdu deliver(String teleservice, boolean header, String userData)
      throws DecodeException {
    String identifier = parameter("00", "0001 x012c " + (header ? 1 : 0));
    return parse("000002" + teleservice + wrap("08", identifier + parameter("01", userData)));
  }

  @Test
  void deliverBothWays() throws Exception {
    String hex =
        "0000021002"
            + parameter("02", "0 0 x07 x555a123")
            + parameter("06", "000101")
            + wrap(
                "08",
                parameter("00", "0001 x012c 0")
                    + parameter("01", "00010 x02 1001000 1101001")
                    + "0306260304050607"
                    + "080180"
                    + parameter("0e", "0 x03 x1bc"));
    LocalDateTime time = LocalDateTime.parse("2026-03-04T05:06:07");
    CdmaPdu pdu = parse(hex);
    BearerData bearer = pdu.bearerData().orElseThrow();
    assertThat(pdu.from()).contains("5550123");
    assertThat(pdu.replySequence()).hasValue(5);
    assertThat(bearer.messageId()).isEqualTo(300);
    assertThat(bearer.text()).contains("Hi");
    assertThat(bearer.timestamp()).contains(time);
    assertThat(bearer.priority()).hasValue(2);
    assertThat(bearer.callback()).contains("1*#");

    BearerData built =
        BearerData.builder(BearerData.Type.DELIVER, 300)
            .text("Hi")
            .timestamp(time)
            .priority(2)
            .callback("1*#")
            .build();
    assertThat(CdmaPdu.builder(CdmaPdu.TEXT, built).from("5550123").replySequence(5).build())
        .isEqualTo(pdu);
  }

  @ParameterizedTest
  @CsvSource({
    "false, 00000 x03 x48c3a9, Hé",
    "false, 00000 x02 x48e9, Hé",
    "false, 00001 x85 x02 101000 101001, HI",
    "false, 00011 x01 1001000, H",
    "false, 00100 x02 xd83dde00, 😀",
    "false, 00101 x02 x82a0, あ",
    "false, 00110 x02 xb0a1, 가",
    "false, 00111 x01 xe0, א",
    "false, 01000 x01 xe9, é",
    "false, 01001 x05 xc8329bfd06, Hello",
    "false, 01010 x08 x01 x044f, я",
    "true, 00010 x08 x050003070201 0 1001000, H",
    "true, 00100 x05 x06080400070201 x00 x044f, я",
    "true, 01001 x08 x05000307020190, H"
  })
  void readsEveryEncoding(boolean header, String userData, String text) throws Exception {
    CdmaPdu pdu = deliver("1002", header, userData);
    assertThat(pdu.userData().text()).contains(text);
    assertThat(pdu.userData().header().concatenation().orElse(null))
        .isEqualTo(header ? new Concatenation(7, 2, 1) : null);
  }

  @ParameterizedTest
  @CsvSource({
    "1 0 001 0001 x04 x31353535, +1555",
    "1 1 010 x03 x614062, a@b",
    "1 1 001 x04 xc0000201, 192.0.2.1"
  })
  void readsEveryAddress(String fields, String address) throws Exception {
    assertThat(parse("0000021002" + parameter("04", fields)).to()).contains(address);
  }

  @Test
  void wapSegmentsCountFromZeroAndOnlyTheFirstHasPorts() throws Exception {
    CdmaPdu first = deliver("1004", false, "00000 x08 x000200 x23f00b84 xab");
    assertThat(first.userData().header().ports()).contains(new Ports(2948, 9200));
    assertThat(first.userData().payload().hex()).isEqualTo("ab");
    CdmaPdu second = deliver("1004", false, "00000 x04 x000201 xcd");
    assertThat(second.userData().header().concatenation()).contains(new Concatenation(300, 2, 2));
    assertThat(second.userData().payload().hex()).isEqualTo("cd");

    CdmaPdu odd = deliver("1004", false, "00000 x04 x000202 xcd");
    assertThat(odd.userData().payload().hex()).isEqualTo("000202cd");
    assertThat(odd.warnings())
        .map(Warning::reason)
        .containsExactly("number: 2 is not below the total of 2");
  }

  @Test
  void acknowledgements() throws Exception {
    assertThat(CdmaPdu.acknowledge(5, 0, 0).build().bytes().hex()).isEqualTo("02070114");
    assertThat(parse("0207021623").cause()).hasValue(35);
    assertThat(
            BearerData.builder(BearerData.Type.DELIVERY_ACKNOWLEDGEMENT, 300)
                .status(2)
                .build()
                .bytes()
                .hex())
        .isEqualTo("00034012c0140102");
  }

  @Test
  void aBadOptionalFieldCostsOnlyItself() throws Exception {
    String hex = parameter("01", "00010 x01 1001000") + "00031012c0 0306261304050607 7f01ee";
    BearerData bearer = BearerData.parse(Bytes.fromHex(hex).toByteArray());
    assertThat(bearer.text()).contains("H");
    assertThat(bearer.subparameter(0x7F)).contains(Bytes.fromHex("ee"));
    assertThat(bearer.warnings()).map(Warning::field).containsExactly("Message Center Time Stamp");
  }

  @Test
  void errorsNameFieldAndOffset() {
    assertThatThrownBy(() -> deliver("1002", false, "01000 x09 x41"))
        .hasMessage("Bearer Data > User Data at offset 17: cut short: needs 1 byte, 0 left");
    assertThatThrownBy(() -> parse("00")).hasMessage("Teleservice Identifier at offset 1: missing");
    assertThatThrownBy(() -> parse("07")).hasMessage("Message Type at offset 0: unknown type 7");
  }
}
