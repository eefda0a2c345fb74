package io.mmskit.mock;

import java.util.ArrayDeque;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The last so many of something. */
final class Recent<T> {
  private final ArrayDeque<T> items = new ArrayDeque<>(4);
  private final int capacity;

  Recent(int capacity) {
    this.capacity = capacity;
  }

  /** Returns the item that had to make room, if one did. */
  @Nullable T add(T item) {
    items.addLast(item);
    return items.size() > capacity ? items.removeFirst() : null;
  }

  List<T> list() {
    return List.copyOf(items);
  }

  void clear() {
    items.clear();
  }
}
