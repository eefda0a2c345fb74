package io.mmskit.sms.gsm;

import io.mmskit.core.Bytes;
import io.mmskit.core.DecodeException;
import io.mmskit.core.DecodeOptions;
import io.mmskit.core.internal.ByteWriter;
import io.mmskit.sms.internal.Checks;
import org.jspecify.annotations.Nullable;

/**
 * What the builders of all GSM PDUs can set. A value that does not fit its field is refused with
 * {@link IllegalArgumentException}.
 *
 * @param <B> the builder itself
 */
public abstract class GsmBuilder<B extends GsmBuilder<B>> {
  private int firstOctet;
  private @Nullable GsmAddress smsc;
  private int protocolId;
  private @Nullable DataCoding dataCoding;
  private UserData userData = UserData.EMPTY;

  GsmBuilder(int firstOctet) {
    this.firstOctet = firstOctet;
  }

  /** Without one, the modem takes the SIM's SMS centre. */
  public B smsc(GsmAddress smsc) {
    this.smsc = smsc;
    return self();
  }

  public B protocolId(int protocolId) {
    this.protocolId = Checks.octet("the protocol identifier", protocolId);
    return self();
  }

  /** By default the plain coding of the user data, with whose encoding it must agree. */
  public B dataCoding(DataCoding dataCoding) {
    this.dataCoding = dataCoding;
    return self();
  }

  public B userData(UserData userData) {
    this.userData = userData;
    return self();
  }

  /** Text that fits one SMS; {@link SmsSplitter} takes any. */
  public B text(String text) {
    return userData(SmsSplitter.text(text).single());
  }

  abstract B self();

  B flag(int mask, boolean set) {
    firstOctet = set ? firstOctet | mask : firstOctet & ~mask;
    return self();
  }

  B sharedFieldsOf(GsmPdu pdu) {
    smsc = pdu.smsc().orElse(null);
    protocolId = pdu.protocolId();
    userData = pdu.userData();
    boolean plain = pdu.dataCoding().equals(DataCoding.of(userData.encoding()));
    dataCoding = plain ? null : pdu.dataCoding();
    return self();
  }

  /** A writer that holds the SMS centre's address and the first octet. */
  ByteWriter begin() {
    ByteWriter out = new ByteWriter();
    GsmAddress.writeSmsc(smsc, out);
    return out.octet(firstOctet | (userData.header().isEmpty() ? 0 : GsmPdu.HAS_HEADER));
  }

  int protocolId() {
    return protocolId;
  }

  UserData userData() {
    return userData;
  }

  int codingOctet() {
    DataCoding coding = dataCoding == null ? DataCoding.of(userData.encoding()) : dataCoding;
    if (coding.encoding() != userData.encoding() && !userData.equals(UserData.EMPTY)) {
      throw new IllegalArgumentException(
          "the coding says " + coding.encoding() + ", the user data is " + userData.encoding());
    }
    return coding.code();
  }

  /** The TP-PI of a report: its optional fields are written where they are not the default. */
  int parameterIndicator() {
    boolean hasData = !userData.equals(UserData.EMPTY);
    return (protocolId != 0 ? TpduReader.HAS_PROTOCOL_ID : 0)
        | (hasData || codingOctet() != 0 ? TpduReader.HAS_CODING : 0)
        | (hasData ? TpduReader.HAS_USER_DATA : 0);
  }

  void writeParameters(ByteWriter out) {
    int indicator = parameterIndicator();
    if ((indicator & TpduReader.HAS_PROTOCOL_ID) != 0) {
      out.octet(protocolId);
    }
    if ((indicator & TpduReader.HAS_CODING) != 0) {
      out.octet(codingOctet());
    }
    if ((indicator & TpduReader.HAS_USER_DATA) != 0) {
      userData.write(out);
    }
  }

  static <T> T readBack(ByteWriter out, Layout<T> layout) {
    Bytes octets = out.toBytes();
    return Checks.readBack(() -> layout.read(new TpduReader(octets, true, DecodeOptions.DEFAULT)));
  }

  interface Layout<T> {
    T read(TpduReader reader) throws DecodeException;
  }
}
