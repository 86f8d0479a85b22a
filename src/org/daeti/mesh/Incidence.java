package org.daeti.mesh;

import java.util.Arrays;

/**
 * The elements round each node. The arrays are shared, never changed.
 *
 * @param starts where each node's elements start, and their total at the end
 * @param elements ascending for each node
 */
public record Incidence(int[] starts, int[] elements) {
  public static Incidence of(int nodes, Elements all) {
    int[] starts = new int[nodes + 1];
    for (int node : all.corners()) {
      starts[node + 1]++;
    }
    for (int node = 0; node < nodes; node++) {
      starts[node + 1] += starts[node];
    }
    int[] next = Arrays.copyOf(starts, nodes);
    int[] elements = new int[all.corners().length];
    for (int element = 0; element < all.count(); element++) {
      for (int k = all.offsets()[element]; k < all.offsets()[element + 1]; k++) {
        elements[next[all.corners()[k]]++] = element;
      }
    }
    return new Incidence(starts, elements);
  }
}
