package org.daeti.mesh.io;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.longs.Long2ObjectAVLTreeMap;
import it.unimi.dsi.fastutil.longs.Long2ObjectMap;
import java.util.Map;
import java.util.function.BiConsumer;

/** Collects nodes or cells by a numeric tag, without making a name for each of them. */
final class Tags {
  private final Long2ObjectMap<IntArrayList> sets = new Long2ObjectAVLTreeMap<>();

  IntArrayList members(long tag) {
    return sets.computeIfAbsent(tag, unused -> new IntArrayList());
  }

  int count() {
    return sets.size();
  }

  /** Visits the tags in ascending order. */
  void forEach(BiConsumer<Long, IntArrayList> visitor) {
    sets.long2ObjectEntrySet().forEach(set -> visitor.accept(set.getLongKey(), set.getValue()));
  }

  /** Adds each set under its number. */
  void addTo(Map<String, IntArrayList> named) {
    forEach((tag, members) -> named.put(tag.toString(), members));
  }
}
