package io.mmskit.transaction.internal.sql;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.mmskit.core.internal.ByteWriter;
import io.mmskit.transaction.store.StoreException;
import java.nio.ByteBuffer;
import org.jspecify.annotations.Nullable;

/**
 * The statements of one commit, as a {@link Journal} record holds them: each is its SQL, the number
 * of its parameters, and for each a letter and the value. This is part of the store's format.
 */
final class Statements {
  private ByteWriter out = new ByteWriter();

  interface Action {
    void run(String sql, @Nullable Object[] parameters) throws StoreException;
  }

  void add(String sql, @Nullable Object[] parameters) {
    putBytes('S', sql.getBytes(UTF_8));
    putInt(parameters.length);
    for (Object parameter : parameters) {
      Object value = Sql.plain(parameter);
      if (value instanceof String text) {
        putBytes('S', text.getBytes(UTF_8));
      } else if (value instanceof byte[] bytes) {
        putBytes('B', bytes);
      } else if (value instanceof Boolean flag) {
        out.octet(flag ? 'T' : 'F');
      } else if (value == null) {
        out.octet('0');
      } else {
        long number = ((Number) value).longValue();
        out.octet('N');
        putInt((int) (number >> 32));
        putInt((int) number);
      }
    }
  }

  boolean isEmpty() {
    return out.size() == 0;
  }

  /** Returns the record, and starts the next. */
  byte[] take() {
    byte[] record = out.toByteArray();
    out = new ByteWriter();
    return record;
  }

  static void replay(ByteBuffer record, Action action) throws StoreException {
    while (record.hasRemaining()) {
      String sql = String.valueOf(value(record));
      @Nullable Object[] parameters = new Object[record.getInt()];
      for (int i = 0; i < parameters.length; i++) {
        parameters[i] = value(record);
      }
      action.run(sql, parameters);
    }
  }

  private static @Nullable Object value(ByteBuffer record) {
    byte letter = record.get();
    if (letter == 'S' || letter == 'B') {
      byte[] bytes = new byte[record.getInt()];
      record.get(bytes);
      return letter == 'S' ? new String(bytes, UTF_8) : bytes;
    }
    if (letter == 'N') {
      return record.getLong();
    }
    return letter == '0' ? null : Boolean.valueOf(letter == 'T');
  }

  private void putBytes(char letter, byte[] bytes) {
    out.octet(letter);
    putInt(bytes.length);
    out.bytes(bytes);
  }

  private void putInt(int value) {
    out.uint16(value >> 16).uint16(value);
  }
}
