package org.daeti.scenario.cache;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import java.util.function.ToLongFunction;
import org.jspecify.annotations.Nullable;

/**
 * What the runs of a study share: meshes, models, prepaced states and thresholds. Safe between
 * threads; a value that two of them want is made once. It owns no thread, and needs no closing.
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

  /** Weights are ints, so they count in this unit. */
  private static final long KIB = 1024;

  private final Cache<Object, Entry> entries;
  private final int heaviest;
  private final Store store;

  /** All that one run has asked for; null in the cache that runs share. */
  private final @Nullable Map<Object, Entry> pinned;

  /** A cache of up to a quarter of the heap, without a store. */
  public SetupCache() {
    this(Runtime.getRuntime().maxMemory() / 4, Store.NONE);
  }

  public SetupCache(long maxBytes, Store store) {
    long budget = maxBytes / KIB;
    // A mesh beyond the budget is the costliest thing to make again, so there is room for one.
    heaviest = (int) Math.max(1, Math.min(Integer.MAX_VALUE, budget - budget / 4));
    entries =
        Caffeine.newBuilder()
            .executor(Runnable::run)
            .maximumWeight(budget)
            .weigher((Object key, Entry entry) -> entry.weight)
            .build();
    this.store = store;
    pinned = null;
  }

  private SetupCache(SetupCache shared) {
    entries = shared.entries;
    heaviest = shared.heaviest;
    store = shared.store;
    pinned = new ConcurrentHashMap<>();
  }

  /** A view that also holds on to all that it gives, so that one run makes nothing twice. */
  public SetupCache forOneRun() {
    return pinned == null ? new SetupCache(this) : this;
  }

  /**
   * The value under a key, made now if it is not held. A failure is not kept.
   *
   * @param key an immutable value; keys of different types of value never clash
   * @param size about how many bytes a value holds
   */
  public <T> T get(Object key, Class<T> type, ToLongFunction<T> size, Supplier<T> make) {
    Object typedKey = List.of(type, key);
    Entry entry = pinned == null ? entry(typedKey) : pinned.computeIfAbsent(typedKey, this::entry);
    // Made outside the cache's own loader, which must not ask the cache for anything else.
    synchronized (entry) {
      if (entry.value == null) {
        long bytes = 0;
        try {
          T value = make.get();
          bytes = size.applyAsLong(value);
          entry.value = value;
        } finally {
          entry.weight = (int) Math.min(heaviest, 1 + bytes / KIB);
          entries.put(typedKey, entry);
        }
      }
      return type.cast(entry.value);
    }
  }

  private Entry entry(Object key) {
    return entries.get(key, unused -> new Entry());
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

  private static final class Entry {
    private @Nullable Object value;

    /** 0 until the first try at the value ends, and what weighs nothing is never evicted. */
    private volatile int weight;
  }
}
