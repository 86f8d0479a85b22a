package org.daeti.mesh;

import it.unimi.dsi.fastutil.longs.Long2IntOpenHashMap;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;

/**
 * The nodes that refinement adds after a mesh's own: one on each edge, then one in each
 * quadrilateral and hexahedron. Each lies halfway between two corners, and is found by them.
 */
final class Midpoints {
  private final Mesh mesh;
  private final Edges edges;
  private final Long2IntOpenHashMap diagonals = new Long2IntOpenHashMap();
  private final List<int[]> centers = new ArrayList<>();

  Midpoints(Mesh mesh) {
    this.mesh = mesh;
    Elements elements = mesh.elements();
    edges = Edges.of(elements, mesh.nodeCount());
    diagonals.defaultReturnValue(-1);
    for (int element = 0; element < elements.count(); element++) {
      ElementType type = elements.type(element);
      for (int face = 0; face < type.faceCount(); face++) {
        if (type.faceType(face) == ElementType.QUADRILATERAL) {
          addCenter(elements.faceNodes(element, face));
        }
      }
      if (type == ElementType.QUADRILATERAL || type == ElementType.HEXAHEDRON) {
        addCenter(elements.nodes(element));
      }
    }
  }

  /** The number of old and new nodes. */
  int nodeCount() {
    return mesh.nodeCount() + edges.count() + centers.size();
  }

  /** The node halfway between two corners of an element, or -1 if no element has both. */
  int between(int a, int b) {
    if (a == b) {
      return a;
    }
    int edge = edges.between(a, b);
    return edge >= 0 ? mesh.nodeCount() + edge : diagonals.get(key(a, b));
  }

  double[] coordinates() {
    double[] coordinates = Arrays.copyOf(mesh.coordinates(), 3 * nodeCount());
    edges.forEach(
        (edge, low, high) ->
            mesh.position(low)
                .plus(mesh.position(high))
                .times(0.5)
                .store(coordinates, mesh.nodeCount() + edge));
    int node = mesh.nodeCount() + edges.count();
    for (int[] corners : centers) {
      Vec3 sum = Arrays.stream(corners).mapToObj(mesh::position).reduce(Vec3.ZERO, Vec3::plus);
      sum.times(1.0 / corners.length).store(coordinates, node++);
    }
    return coordinates;
  }

  /** The given old nodes, and the new ones that lie among them. */
  BitSet spannedBy(BitSet old) {
    BitSet nodes = (BitSet) old.clone();
    edges.forEach(
        (edge, low, high) -> {
          if (old.get(low) && old.get(high)) {
            nodes.set(mesh.nodeCount() + edge);
          }
        });
    int node = mesh.nodeCount() + edges.count();
    for (int[] corners : centers) {
      nodes.set(node++, Arrays.stream(corners).allMatch(old::get));
    }
    return nodes;
  }

  private void addCenter(int[] corners) {
    int node = nodeCount();
    int across = corners.length - 4;
    if (between(corners[0], corners[across + 2]) < 0
        || between(corners[1], corners[across + 3]) < 0) {
      centers.add(corners);
      for (int corner = 0; corner < 4; corner++) {
        diagonals.put(key(corners[corner], corners[across + (corner + 2) % 4]), node);
      }
    }
  }

  private static long key(int a, int b) {
    return (long) Math.min(a, b) << 32 | Math.max(a, b);
  }
}
