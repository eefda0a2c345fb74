package io.mmskit.wap.wbxml;

import java.util.LinkedHashMap;
import java.util.Map;

/**
 * The tokens of one kind of document. A code is a page in its high octet and a token in its low.
 *
 * <p>A table lists names in order of their codes; a word of three hex digits and a colon sets the
 * next code. An attribute is {@code name} or {@code name=start}, and a lone {@code =start} repeats
 * the name before it.
 */
public final class Vocabulary {
  private static final String URL = " =http:// =http://www. =https:// =https://www. ";
  private static final String DOMAINS = "085: .com/ .edu/ .net/ .org/";

  /** For a document of another kind, whose tokens can only be numbered. */
  public static final Vocabulary NONE = new Vocabulary(0x01, "", "", "");

  public static final Vocabulary SERVICE_INDICATION =
      new Vocabulary(
          0x05,
          "si indication info item",
          "action=signal-none =signal-low =signal-medium =signal-high =delete created href"
              + URL
              + "si-expires si-id class",
          DOMAINS);

  public static final Vocabulary SERVICE_LOADING =
      new Vocabulary(0x06, "sl", "action=execute-low =execute-high =cache href" + URL, DOMAINS);

  public static final Vocabulary CACHE_OPERATION =
      new Vocabulary(0x07, "co invalidate-object invalidate-service", "uri" + URL, DOMAINS);

  public static final Vocabulary PROVISIONING =
      new Vocabulary(
          0x0B,
          "wap-provisioningdoc characteristic parm 106: characteristic parm",
          """
          name value name=NAME =NAP-ADDRESS =NAP-ADDRTYPE =CALLTYPE =VALIDUNTIL =AUTHTYPE =AUTHNAME
          =AUTHSECRET =LINGER =BEARER =NAPID =COUNTRY =NETWORK =INTERNET =PROXY-ID
          =PROXY-PROVIDER-ID =DOMAIN =PROVURL =PXAUTH-TYPE =PXAUTH-ID =PXAUTH-PW =STARTPAGE
          =BASAUTH-ID =BASAUTH-PW =PUSHENABLED =PXADDR =PXADDRTYPE =TO-NAPID =PORTNBR =SERVICE
          =LINKSPEED =DNLINKSPEED =LOCAL-ADDR =LOCAL-ADDRTYPE =CONTEXT-ALLOW =TRUST =MASTER =SID
          =SOC =WSP-VERSION =PHYSICAL-PROXY-ID =CLIENT-ID =DELIVERY-ERR-SDU =DELIVERY-ORDER
          =TRAFFIC-CLASS =MAX-SDU-SIZE =MAX-BITRATE-UPLINK =MAX-BITRATE-DNLINK =RESIDUAL-BER
          =SDU-ERROR-RATIO =TRAFFIC-HANDL-PRIO =TRANSFER-DELAY =GUARANTEED-BITRATE-UPLINK
          =GUARANTEED-BITRATE-DNLINK =PXADDR-FQDN =PROXY-PW =PPGAUTH-TYPE
          045: version =1.0 name=PULLENABLED =DNS-ADDR =MAX-NUM-RETRY =FIRST-RETRY-TIMEOUT
          =REREG-THRESHOLD =T-BIT 04E: =AUTH-ENTITY =SPI
          type =PXLOGICAL =PXPHYSICAL =PORT =VALIDITY =NAPDEF =BOOTSTRAP =VENDORCONFIG
          =CLIENTIDENTITY =PXAUTHINFO =NAPAUTHINFO =ACCESS
          105: name value name=NAME 114: =INTERNET 11C: =STARTPAGE 122: =TO-NAPID =PORTNBR =SERVICE
          12E: =AACCEPT =AAUTHDATA =AAUTHLEVEL =AAUTHNAME =AAUTHSECRET =AAUTHTYPE =ADDR =ADDRTYPE
          =APPID =APROTOCOL =PROVIDER-ID =TO-PROXY =URI =RULE
          150: type 153: =PORT 155: =APPLICATION =APPADDR =APPAUTH =CLIENTIDENTITY =RESOURCE
          """,
          """
          085: IPV4 IPV6 E164 ALPHA APN SCODE TETRA-ITSI MAN
          090: ANALOG-MODEM V.120 V.110 X.31 BIT-TRANSPARENT DIRECT-ASYNCHRONOUS-DATA-SERVICE
          09A: PAP CHAP HTTP-BASIC HTTP-DIGEST WTLS-SS MD5
          0A2: GSM-USSD GSM-SMS ANSI-136-GUTS IS-95-CDMA-SMS IS-95-CDMA-CSD IS-95-CDMA-PACKET
          ANSI-136-CSD ANSI-136-GPRS GSM-CSD GSM-GPRS AMPS-CDPD PDC-CSD PDC-PACKET IDEN-SMS
          IDEN-CSD IDEN-PACKET FLEX/REFLEX PHS-SMS PHS-CSD TETRA-SDS TETRA-PACKET ANSI-136-GHOST
          MOBITEX-MPAK CDMA2000-1X-SIMPLE-IP CDMA2000-1X-MOBILE-IP 0C5: AUTOBAUDING
          0CA: CL-WSP CO-WSP CL-SEC-WSP CO-SEC-WSP CL-SEC-WTA CO-SEC-WTA OTA-HTTP-TO
          OTA-HTTP-TLS-TO OTA-HTTP-PO OTA-HTTP-TLS-PO 0E0: AAA HA
          186: IPV6 E164 ALPHA 18D: APPSRV OBEX 190: , HTTP- BASIC DIGEST
          """);

  private static final int FIRST_CODE = 0x05;

  final int publicId;
  final Map<Integer, String> tags;

  /** Each as {@code name=start}. */
  final Map<Integer, String> attributes;

  final Map<Integer, String> values;

  private Vocabulary(int publicId, String tags, String attributes, String values) {
    this.publicId = publicId;
    this.tags = table(tags);
    this.attributes = table(attributes);
    this.values = table(values);
    String name = "";
    for (Map.Entry<Integer, String> attribute : this.attributes.entrySet()) {
      String word = attribute.getValue();
      int equals = word.contains("=") ? word.indexOf('=') : word.length();
      name = equals == 0 ? name : word.substring(0, equals);
      attribute.setValue(name + (equals == word.length() ? "=" : word.substring(equals)));
    }
  }

  public int publicId() {
    return publicId;
  }

  /** Service Indication packs its two dates as opaque data. */
  boolean isDate(String attribute) {
    return this == SERVICE_INDICATION
        && (attribute.equals("created") || attribute.equals("si-expires"));
  }

  private static Map<Integer, String> table(String words) {
    Map<Integer, String> table = new LinkedHashMap<>();
    int code = FIRST_CODE;
    for (String word : words.replace('\n', ' ').split(" ", -1)) {
      if (word.length() == 4 && word.endsWith(":")) {
        code = Integer.parseInt(word.substring(0, 3), 16);
      } else if (!word.isEmpty()) {
        table.put(code++, word);
      }
    }
    return table;
  }
}
