package org.daeti.mesh;

import java.util.Arrays;

/**
 * The distinct edges of some elements, numbered by their lower node and then their higher one.
 *
 * @param offsets the first edge of each lower node, and the number of edges at the end
 * @param highs the higher node of each edge
 */
record Edges(int[] offsets, int[] highs) {
  interface Visitor {
    void visit(int edge, int low, int high);
  }

  static Edges of(Elements elements, int nodeCount) {
    int[] ends = new int[nodeCount + 1];
    visitAll(elements, (edge, low, high) -> ends[low + 1]++);
    for (int node = 0; node < nodeCount; node++) {
      ends[node + 1] = Math.addExact(ends[node + 1], ends[node]);
    }
    int[] highs = new int[ends[nodeCount]];
    visitAll(elements, (edge, low, high) -> highs[ends[low]++] = high);

    int[] offsets = new int[nodeCount + 1];
    int[] lastLow = new int[nodeCount];
    Arrays.fill(lastLow, -1);
    int count = 0;
    for (int low = 0, i = 0; low < nodeCount; low++) {
      for (; i < ends[low]; i++) {
        if (lastLow[highs[i]] != low) {
          lastLow[highs[i]] = low;
          highs[count++] = highs[i];
        }
      }
      Arrays.sort(highs, offsets[low], count);
      offsets[low + 1] = count;
    }
    return new Edges(offsets, Arrays.copyOf(highs, count));
  }

  int count() {
    return highs.length;
  }

  /** The edge between two nodes, or a negative number if there is none. */
  int between(int a, int b) {
    int low = Math.min(a, b);
    return Arrays.binarySearch(highs, offsets[low], offsets[low + 1], Math.max(a, b));
  }

  void forEach(Visitor visitor) {
    for (int low = 0; low < offsets.length - 1; low++) {
      for (int edge = offsets[low]; edge < offsets[low + 1]; edge++) {
        visitor.visit(edge, low, highs[edge]);
      }
    }
  }

  /** Visits each element's own edges, so shared ones come more than once. */
  private static void visitAll(Elements elements, Visitor visitor) {
    for (int element = 0; element < elements.count(); element++) {
      ElementType type = elements.type(element);
      for (int edge = 0; edge < type.edgeCount(); edge++) {
        int a = elements.node(element, type.edgeCorner(edge, 0));
        int b = elements.node(element, type.edgeCorner(edge, 1));
        if (a != b) {
          visitor.visit(edge, Math.min(a, b), Math.max(a, b));
        }
      }
    }
  }
}
