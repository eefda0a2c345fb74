package io.mmskit.sms;

/** The wire format of an SMS PDU, which its octets alone do not tell. */
public enum SmsFormat {
  /** TS 23.040 after the SMS centre's address: what modems give, and Android as {@code 3gpp}. */
  GSM,
  /** TS 23.040 with nothing ahead of the TPDU. */
  GSM_TPDU,
  /** A transport-layer message of 3GPP2 C.S0015. */
  CDMA
}
