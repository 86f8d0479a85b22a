package org.daeti.mesh;

import java.util.Arrays;

/**
 * The positions of an array grouped by the key at each, by counting sort.
 *
 * @param offsets where each key's positions start, and their total at the end
 * @param positions ascending within each key
 */
public record Buckets(int[] offsets, int[] positions) {
  public static Buckets of(int[] keys, int keyCount) {
    int[] offsets = new int[keyCount + 1];
    for (int key : keys) {
      offsets[key + 1]++;
    }
    for (int key = 0; key < keyCount; key++) {
      offsets[key + 1] += offsets[key];
    }
    int[] next = Arrays.copyOf(offsets, keyCount);
    int[] positions = new int[keys.length];
    for (int position = 0; position < keys.length; position++) {
      positions[next[keys[position]]++] = position;
    }
    return new Buckets(offsets, positions);
  }
}
