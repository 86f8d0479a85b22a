package org.daeti.cell.compile;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Function;

/** Keeps the values used most recently. Values must be cheap to make, or do their work lazily. */
final class Cache<K, V> {
  private final int capacity;
  private final Map<K, V> entries = new LinkedHashMap<>(16, 0.75f, /* accessOrder= */ true);

  Cache(int capacity) {
    this.capacity = capacity;
  }

  synchronized V get(K key, Function<K, V> make) {
    V value = entries.computeIfAbsent(key, make);
    if (entries.size() > capacity) {
      entries.remove(entries.keySet().iterator().next());
    }
    return value;
  }
}
