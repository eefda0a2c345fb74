package io.mmskit.transaction.internal.sql;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.mmskit.transaction.store.StoreException;
import java.nio.ByteBuffer;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The statements of one commit, as a {@link Journal} record holds them: each is its SQL, the number
 * of its parameters, and for each a letter and the value. This is part of the store's format.
 */
final class Statements {
  private ByteBuffer out = ByteBuffer.allocate(16 * 1024);

  interface Action {
    void run(String sql, @Nullable Object[] parameters) throws StoreException;
  }

  void add(String sql, @Nullable Object[] parameters) {
    putBytes('S', sql.getBytes(UTF_8));
    room(4).putInt(parameters.length);
    for (Object parameter : parameters) {
      Object value = Sql.plain(parameter);
      if (value instanceof String text) {
        putBytes('S', text.getBytes(UTF_8));
      } else if (value instanceof byte[] bytes) {
        putBytes('B', bytes);
      } else if (value instanceof Boolean flag) {
        room(1).put((byte) (flag ? 'T' : 'F'));
      } else if (value == null) {
        room(1).put((byte) '0');
      } else {
        room(9).put((byte) 'N').putLong(((Number) value).longValue());
      }
    }
  }

  boolean isEmpty() {
    return out.position() == 0;
  }

  /** Returns the record, and starts the next. */
  byte[] take() {
    byte[] record = Arrays.copyOf(out.array(), out.position());
    out = ByteBuffer.wrap(out.array());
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
    room(5 + bytes.length).put((byte) letter).putInt(bytes.length).put(bytes);
  }

  private ByteBuffer room(int size) {
    if (out.remaining() < size) {
      out = ByteBuffer.allocate(2 * out.capacity() + size).put(out.array(), 0, out.position());
    }
    return out;
  }
}
