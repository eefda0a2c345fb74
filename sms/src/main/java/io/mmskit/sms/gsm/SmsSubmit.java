package io.mmskit.sms.gsm;

import io.mmskit.core.DecodeException;
import io.mmskit.core.internal.ByteWriter;
import io.mmskit.sms.internal.Checks;
import java.util.List;

/** SMS-SUBMIT: a message, or one segment of it, from the handset to the SMS centre. */
public final class SmsSubmit extends GsmPdu {
  private static final List<String> FLAGS =
      List.of("reject duplicates", "", "", "status report", "header", "reply path");
  private static final int VALIDITY_SHIFT = 3;

  private final int reference;
  private final GsmAddress to;
  private final Validity validity;

  private SmsSubmit(TpduReader reader, int reference, GsmAddress to, Validity validity) {
    super(reader);
    this.reference = reference;
    this.to = to;
    this.validity = validity;
  }

  /** First octet, MR, DA, PID, DCS, VP, UDL, UD. */
  static SmsSubmit read(TpduReader reader) throws DecodeException {
    reader.traceFirstOctet("SMS-SUBMIT", FLAGS);
    int reference = reader.decoding.number("TP-MR");
    GsmAddress to = GsmAddress.read(reader.decoding, "TP-DA");
    reader.readProtocolId();
    reader.readCoding();
    Validity validity = Validity.read(reader.decoding, reader.firstOctet >> VALIDITY_SHIFT & 3);
    reader.readUserData();
    return new SmsSubmit(reader, reference, to, validity);
  }

  public static Builder builder(GsmAddress to) {
    return new Builder(to);
  }

  /** A builder that starts from this PDU, as for a retry with TP-RD set. */
  public Builder toBuilder() {
    return new Builder(to)
        .sharedFieldsOf(this)
        .reference(reference)
        .validity(validity)
        .rejectDuplicates(rejectDuplicates())
        .statusReportRequest(statusReportRequest())
        .replyPath(replyPath());
  }

  /** TP-MR, by which a status report names this PDU. */
  public int reference() {
    return reference;
  }

  public GsmAddress to() {
    return to;
  }

  public Validity validity() {
    return validity;
  }

  /** TP-RD: the SMS centre is to refuse this if it holds one with equal reference and recipient. */
  public boolean rejectDuplicates() {
    return flag(NO_MORE_OR_REJECT);
  }

  public boolean statusReportRequest() {
    return flag(STATUS_REPORT);
  }

  public boolean replyPath() {
    return flag(REPLY_PATH);
  }

  /** Builds an {@link SmsSubmit}; it starts with reference 0, no validity and no flag set. */
  public static final class Builder extends GsmBuilder<Builder> {
    private final GsmAddress to;
    private int reference;
    private Validity validity = Validity.NONE;

    private Builder(GsmAddress to) {
      super(SUBMIT);
      this.to = to;
    }

    public Builder reference(int reference) {
      this.reference = Checks.octet("the message reference", reference);
      return this;
    }

    public Builder validity(Validity validity) {
      this.validity = validity;
      return flag(3 << VALIDITY_SHIFT, false).flag(validity.formatCode() << VALIDITY_SHIFT, true);
    }

    public Builder rejectDuplicates(boolean reject) {
      return flag(NO_MORE_OR_REJECT, reject);
    }

    public Builder statusReportRequest(boolean requested) {
      return flag(STATUS_REPORT, requested);
    }

    public Builder replyPath(boolean offered) {
      return flag(REPLY_PATH, offered);
    }

    public SmsSubmit build() {
      ByteWriter out = begin().octet(reference);
      to.write(out);
      out.octet(protocolId()).octet(codingOctet()).bytes(validity.octets());
      userData().write(out);
      return readBack(out, SmsSubmit::read);
    }

    @Override
    Builder self() {
      return this;
    }
  }
}
