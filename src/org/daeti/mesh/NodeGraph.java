package org.daeti.mesh;

import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.Arrays;

/**
 * Which nodes an element's edge joins. Each edge is listed from both its ends.
 *
 * @param offsets where each node's neighbours start, and their total at the end
 * @param neighbours ascending for each node
 */
record NodeGraph(int[] offsets, int[] neighbours) {
  static NodeGraph of(Elements elements, int nodeCount) {
    Edges edges = Edges.of(elements, nodeCount);
    int[] offsets = new int[nodeCount + 1];
    edges.forEach(
        (edge, low, high) -> {
          offsets[low + 1]++;
          offsets[high + 1]++;
        });
    for (int node = 0; node < nodeCount; node++) {
      offsets[node + 1] += offsets[node];
    }
    int[] next = Arrays.copyOf(offsets, nodeCount);
    int[] neighbours = new int[offsets[nodeCount]];
    edges.forEach(
        (edge, low, high) -> {
          neighbours[next[low]++] = high;
          neighbours[next[high]++] = low;
        });
    return new NodeGraph(offsets, neighbours);
  }

  int degree(int node) {
    return offsets[node + 1] - offsets[node];
  }

  /**
   * The nodes that have a neighbour, in reverse Cuthill-McKee order: neighbours come close
   * together, so that a sweep over the nodes stays in the cache.
   */
  int[] reverseCuthillMcKee() {
    int nodeCount = offsets.length - 1;
    int[] order = new int[nodeCount];
    int[] visits = new int[nodeCount];
    int placed = 0;
    for (int seed = 0; seed < nodeCount; seed++) {
      if (visits[seed] == 0 && degree(seed) > 0) {
        // Each search starts where the last one ended, which leads to a far end of the piece.
        int end = search(seed, order, placed, visits);
        search(order[end - 1], order, placed, visits);
        placed = search(order[end - 1], order, placed, visits);
      }
    }
    int[] reversed = new int[placed];
    for (int i = 0; i < placed; i++) {
      reversed[i] = order[placed - 1 - i];
    }
    return reversed;
  }

  /** Writes one connected piece breadth first into {@code order}, and returns where it ends. */
  private int search(int start, int[] order, int from, int[] visits) {
    int visit = ++visits[start];
    int end = from;
    order[end++] = start;
    for (int head = from; head < end; head++) {
      int first = end;
      for (int i = offsets[order[head]]; i < offsets[order[head] + 1]; i++) {
        if (visits[neighbours[i]] < visit) {
          visits[neighbours[i]] = visit;
          order[end++] = neighbours[i];
        }
      }
      IntArrays.quickSort(
          order, first, end, (a, b) -> degree(a) != degree(b) ? degree(a) - degree(b) : a - b);
    }
    return end;
  }
}
