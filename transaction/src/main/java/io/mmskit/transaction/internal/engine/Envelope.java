package io.mmskit.transaction.internal.engine;

import io.mmskit.core.Bytes;
import io.mmskit.sms.SmsSegment;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Small PDUs as the store keeps them in one value: for each, its form's name, a zero, a four-byte
 * length and its bytes. A form is {@code MMS}, {@code PUSH}, {@code BROADCAST} or the name of an
 * SMS format.
 */
final class Envelope {
  static final String MMS = "MMS";
  static final String PUSH = "PUSH";

  record Pdu(String form, Bytes bytes) {}

  private Envelope() {}

  static Bytes of(String form, Bytes bytes) {
    return of(Arrays.asList(new Pdu(form, bytes)));
  }

  static Bytes ofSegments(List<SmsSegment> segments) {
    List<Pdu> pdus = new ArrayList<>();
    segments.forEach(segment -> pdus.add(new Pdu(segment.format().name(), segment.pdu())));
    return of(pdus);
  }

  static Bytes of(List<Pdu> pdus) {
    int size = pdus.stream().mapToInt(pdu -> pdu.form().length() + 5 + pdu.bytes().size()).sum();
    ByteBuffer out = ByteBuffer.allocate(size);
    for (Pdu pdu : pdus) {
      pdu.form().chars().forEach(c -> out.put((byte) c));
      out.put((byte) 0).putInt(pdu.bytes().size()).put(pdu.bytes().asByteBuffer());
    }
    return Bytes.wrap(out.array());
  }

  static List<Pdu> open(Bytes envelope) {
    List<Pdu> pdus = new ArrayList<>();
    for (int at = 0; at < envelope.size(); ) {
      StringBuilder form = new StringBuilder();
      while (envelope.get(at) != 0) {
        form.append((char) envelope.get(at++));
      }
      int start = at + 5;
      at = start + envelope.asByteBuffer().getInt(at + 1);
      pdus.add(new Pdu(form.toString(), envelope.slice(start, at)));
    }
    return pdus;
  }
}
