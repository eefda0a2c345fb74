package io.mmskit.benchmarks.codec;

import com.google.android.mms.pdu.PduBody;
import io.mmskit.core.DecodeException;
import io.mmskit.pdu.Part;
import io.mmskit.pdu.PduParser;
import io.mmskit.pdu.RetrieveConf;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.infra.Blackhole;

/** Parses a message of 300 KB, reads its sender and subject, and reaches the bytes of each part. */
@State(Scope.Thread)
public class ParseRetrieve {
  private final byte[] pdu = Messages.retrieveConf();

  @Benchmark
  public void mmskit(Blackhole sink) throws DecodeException {
    RetrieveConf message = (RetrieveConf) PduParser.parse(pdu);
    sink.consume(message);
    sink.consume(message.from().orElseThrow());
    sink.consume(message.subject().orElseThrow());
    for (Part part : message.parts()) {
      sink.consume(part.data().get(part.data().size() - 1));
    }
  }

  @Benchmark
  public void android(Blackhole sink) {
    var message = (com.google.android.mms.pdu.RetrieveConf) AndroidMms.parse(pdu);
    sink.consume(message);
    sink.consume(message.getFrom().getString());
    sink.consume(message.getSubject().getString());
    PduBody body = message.getBody();
    for (int i = 0; i < body.getPartsNum(); i++) {
      byte[] data = body.getPart(i).getData();
      sink.consume(data[data.length - 1]);
    }
  }
}
