/** MMS PDUs, their parser and composer, multipart bodies and SMIL. */
module io.mmskit.pdu {
  requires transitive io.mmskit.core;
  requires static org.jspecify;

  exports io.mmskit.pdu;
}
