package io.mmskit.benchmarks.codec;

import android.content.ContentResolver;
import android.content.Context;
import android.content.ContextWrapper;
import com.google.android.mms.pdu.GenericPdu;
import com.google.android.mms.pdu.PduParser;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Runs Android's MMS codec off the device. */
final class AndroidMms {
  private AndroidMms() {}

  static GenericPdu parse(byte[] pdu) {
    return Objects.requireNonNull(new PduParser(pdu, true).parse(), "Android refused the PDU");
  }

  /** The composer asks for a content resolver, and uses it only for parts without data. */
  static Context context() {
    return new ContextWrapper(null) {
      @Override
      public @Nullable ContentResolver getContentResolver() {
        return null;
      }
    };
  }
}
