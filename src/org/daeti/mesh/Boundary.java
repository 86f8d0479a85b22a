package org.daeti.mesh;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntArrays;
import it.unimi.dsi.fastutil.longs.Long2IntOpenHashMap;
import java.util.Arrays;
import java.util.BitSet;

/**
 * The faces that belong to one element only: the skin of a solid, or the rim of a surface.
 *
 * @param faces in the order of their elements; those of a solid face outwards
 * @param owners the element of each face
 */
public record Boundary(Elements faces, int[] owners) {
  /** A face is numbered as its element times this, plus its place in the element. */
  private static final int MAX_FACES = 6;

  public static Boundary of(Mesh mesh) {
    Elements elements = mesh.elements();
    Elements.Builder faces = new Elements.Builder();
    IntArrayList owners = new IntArrayList();
    for (int face : unshared(elements, mesh.nodeCount()).stream().toArray()) {
      int element = face / MAX_FACES;
      int[] nodes = elements.faceNodes(element, face % MAX_FACES);
      if (Measures.signedSize(mesh.coordinates(), elements, element) < 0) {
        IntArrays.reverse(nodes);
      }
      faces.add(ElementType.polygon(nodes.length), nodes);
      owners.add(element);
    }
    return new Boundary(faces.build(), owners.toIntArray());
  }

  /** Groups the faces by their lowest node, and pairs them up within each small group. */
  private static BitSet unshared(Elements elements, int nodeCount) {
    int[] lowest = new int[Math.multiplyExact(elements.count(), MAX_FACES)];
    Arrays.fill(lowest, nodeCount);
    int[] sorted = new int[4];
    for (int element = 0; element < elements.count(); element++) {
      for (int side = 0; side < elements.type(element).faceCount(); side++) {
        sortNodes(elements, element, side, sorted);
        lowest[element * MAX_FACES + side] = sorted[0];
      }
    }
    Buckets groups = Buckets.of(lowest, nodeCount + 1);
    BitSet unshared = new BitSet();
    Long2IntOpenHashMap seen = new Long2IntOpenHashMap();
    seen.defaultReturnValue(-1);
    for (int node = 0; node < nodeCount; node++) {
      seen.clear();
      seen.trim(64);
      for (int i = groups.offsets()[node]; i < groups.offsets()[node + 1]; i++) {
        int face = groups.positions()[i];
        sortNodes(elements, face / MAX_FACES, face % MAX_FACES, sorted);
        int twin = seen.put((long) sorted[1] << 32 | sorted[2], face);
        unshared.set(twin < 0 ? face : twin, twin < 0);
      }
    }
    return unshared;
  }

  /** A face's nodes, ascending, and then the largest integer. The first three identify it. */
  private static void sortNodes(Elements elements, int element, int side, int[] sorted) {
    ElementType type = elements.type(element);
    int corners = type.faceType(side).corners();
    Arrays.fill(sorted, Integer.MAX_VALUE);
    for (int i = 0; i < corners; i++) {
      int node = elements.node(element, type.faceCorner(side, i));
      for (int place = 0; place <= i; place++) {
        int larger = Math.max(node, sorted[place]);
        sorted[place] = Math.min(node, sorted[place]);
        node = larger;
      }
    }
  }
}
