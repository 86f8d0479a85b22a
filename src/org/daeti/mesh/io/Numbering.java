package org.daeti.mesh.io;

import it.unimi.dsi.fastutil.longs.Long2IntOpenHashMap;
import java.util.LongSummaryStatistics;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;

/** Finds things by the numbers that a file gives them. Consecutive numbers take no memory. */
final class Numbering {
  private long first;
  private int count;
  private @Nullable Long2IntOpenHashMap scattered;

  /** Gives the next thing a number, and tells whether that number was still free. */
  boolean add(long id) {
    if (count == 0) {
      first = id;
    }
    if (scattered == null && id != first + count) {
      scattered = new Long2IntOpenHashMap(count);
      scattered.defaultReturnValue(-1);
      for (int index = 0; index < count; index++) {
        scattered.put(first + index, index);
      }
    }
    int index = count++;
    return scattered == null || scattered.put(id, index) < 0;
  }

  /** The places of the things numbered from {@code low} to {@code high} in steps. */
  IntStream inRange(long low, long high, long step) {
    LongStream ids =
        (high - low) / step < count
            ? LongStream.rangeClosed(0, (high - low) / step).map(i -> low + i * step)
            : ids().filter(id -> id >= low && id <= high && (id - low) % step == 0);
    return ids.mapToInt(this::indexOf).filter(index -> index >= 0);
  }

  /** The message for a number that is not here. */
  String missing(String thing, long id) {
    LongSummaryStatistics range = ids().summaryStatistics();
    return "there is no "
        + thing
        + " "
        + id
        + (count == 0
            ? "; define it first"
            : "; they are numbered " + range.getMin() + " to " + range.getMax());
  }

  private LongStream ids() {
    return scattered == null
        ? LongStream.range(first, first + count)
        : scattered.keySet().longStream();
  }

  /** The place, in the order of adding, of the thing with this number; -1 if there is none. */
  int indexOf(long id) {
    if (scattered != null) {
      return scattered.get(id);
    }
    return id - first >= 0 && id - first < count ? (int) (id - first) : -1;
  }
}
