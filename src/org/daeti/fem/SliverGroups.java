package org.daeti.fem;

import it.unimi.dsi.fastutil.ints.Int2ObjectAVLTreeMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntArrays;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.daeti.mesh.Mesh;

/**
 * Gathers the slivers that meet into groups, to be softened as one. Softened one by one, they would
 * pass hardly any current through a node that lies between them and has next to no mass.
 */
final class SliverGroups {
  /** Groups stop growing at this many elements, because each becomes a dense matrix. */
  private static final int USUAL_SIZE = 32;

  /** A node with less than this share of the median mass never lies between two groups. */
  private static final double LIGHT = 0.02;

  /** A group that such nodes make larger than this is a part of the mesh, and is left alone. */
  private static final int MOST_NODES = 200;

  private SliverGroups() {}

  /** The thin elements at the nodes whose step is under the target, in groups. */
  static List<int[]> of(Mesh mesh, BitSet thin, double[] mass, double[] steps, double target) {
    Int2ObjectMap<IntList> atNode = new Int2ObjectAVLTreeMap<>();
    Int2ObjectMap<IntList> groupOf = new Int2ObjectAVLTreeMap<>();
    for (int element : thin.stream().toArray()) {
      for (int node : mesh.elements().nodes(element)) {
        if (steps[node] < target) {
          atNode.computeIfAbsent(node, (int unused) -> new IntArrayList()).add(element);
          groupOf.put(element, IntArrayList.of(element));
        }
      }
    }
    double light = LIGHT * Slivers.median(Arrays.stream(mass));
    int[] stiffestFirst = atNode.keySet().toIntArray();
    IntArrays.mergeSort(stiffestFirst, (a, b) -> Double.compare(steps[a], steps[b]));
    for (int node : stiffestFirst) {
      IntList meeting = atNode.get(node);
      for (int element : meeting) {
        IntList one = groupOf.get(meeting.getInt(0));
        IntList other = groupOf.get(element);
        if (one.getInt(0) != other.getInt(0)
            && (mass[node] < light || one.size() + other.size() <= USUAL_SIZE)) {
          IntList larger = one.size() < other.size() ? other : one;
          IntList smaller = one.size() < other.size() ? one : other;
          larger.addAll(smaller);
          smaller.forEach((int member) -> groupOf.put(member, larger));
        }
      }
    }
    return groupOf.int2ObjectEntrySet().stream()
        .filter(entry -> entry.getValue().getInt(0) == entry.getIntKey())
        .map(entry -> entry.getValue().toIntArray())
        .filter(group -> SliverPatch.nodesOf(mesh, group).length <= MOST_NODES)
        .toList();
  }
}
