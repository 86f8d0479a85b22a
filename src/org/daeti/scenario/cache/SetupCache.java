package org.daeti.scenario.cache;

import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.function.ToLongFunction;
import org.jspecify.annotations.Nullable;

/**
 * What the runs of a study share: meshes, models, prepaced states and thresholds. Safe between
 * threads; a value that two of them want is made once.
 *
 * <p>Files are taken not to change while a cache lives, so each study needs its own. The keys of
 * the {@link Store} do cover the files' contents, so a store may outlive any change.
 */
public final class SetupCache {
  /** Keeps small, costly results between processes. It may forget them at any time. */
  public interface Store {
    Store NONE =
        new Store() {
          @Override
          public byte @Nullable [] load(String key) {
            return null;
          }

          @Override
          public void save(String key, byte[] value) {}
        };

    /** The value under a key of hexadecimal digits, or null. A damaged one is made again. */
    byte @Nullable [] load(String key);

    /** Keeps a value. Several processes may save the same bytes under one key at once. */
    void save(String key, byte[] value);
  }

  /** Covers the format of stored values and how they are computed: raise it when either changes. */
  private static final int STORE_VERSION = 1;

  private static final long ENTRY_BYTES = 256;

  private final long maxBytes;
  private final Store store;
  private final Map<Object, Entry> leastRecentFirst = new LinkedHashMap<>(16, 0.75f, true);
  private long bytes;

  /** A cache of up to a quarter of the heap, without a store. */
  public SetupCache() {
    this(Runtime.getRuntime().maxMemory() / 4, Store.NONE);
  }

  public SetupCache(long maxBytes, Store store) {
    this.maxBytes = maxBytes;
    this.store = store;
  }

  /**
   * The value under a key, made now if it is not held. A failure is not kept.
   *
   * @param key an immutable value; keys of different types of value never clash
   * @param size about how many bytes a value holds
   */
  public <T> T get(Object key, Class<T> type, ToLongFunction<T> size, Supplier<T> make) {
    Object typedKey = List.of(type, key);
    Entry entry;
    synchronized (this) {
      entry = leastRecentFirst.computeIfAbsent(typedKey, k -> new Entry());
    }
    synchronized (entry) {
      if (entry.value == null) {
        T value;
        try {
          value = make.get();
        } catch (RuntimeException e) {
          admit(typedKey, entry, ENTRY_BYTES);
          throw e;
        }
        entry.value = value;
        admit(typedKey, entry, ENTRY_BYTES + size.applyAsLong(value));
      }
      return type.cast(entry.value);
    }
  }

  /**
   * Like {@link #get}, for numbers that also go to the store. The key must cover all they depend
   * on.
   */
  public double[] stored(Digest key, Supplier<double[]> make) {
    String name = key.add(STORE_VERSION).hex();
    return get(name, double[].class, values -> 8L * values.length, () -> loadOrMake(name, make));
  }

  private double[] loadOrMake(String name, Supplier<double[]> make) {
    byte[] saved = store.load(name);
    if (saved != null && saved.length >= 8 && saved.length % 8 == 0) {
      double[] values = new double[saved.length / 8 - 1];
      ByteBuffer.wrap(saved).asDoubleBuffer().get(values);
      if (Arrays.equals(saved, withChecksum(values))) {
        return values;
      }
    }
    double[] values = make.get();
    store.save(name, withChecksum(values));
    return values;
  }

  private static byte[] withChecksum(double[] values) {
    ByteBuffer buffer = ByteBuffer.allocate(8 * values.length + 8);
    buffer.asDoubleBuffer().put(values);
    return buffer.put(8 * values.length, new Digest().add(values).bytes(), 0, 8).array();
  }

  /** Counts a new entry, and drops the longest unused others until all fit. */
  private synchronized void admit(Object key, Entry entry, long size) {
    if (leastRecentFirst.get(key) != entry) {
      return;
    }
    bytes += size - entry.bytes;
    entry.bytes = size;
    Iterator<Entry> entries = leastRecentFirst.values().iterator();
    while (bytes > maxBytes && entries.hasNext()) {
      Entry old = entries.next();
      if (old != entry && old.bytes > 0) {
        bytes -= old.bytes;
        entries.remove();
      }
    }
  }

  private static final class Entry {
    private @Nullable Object value;
    private long bytes;
  }
}
