package org.daeti.mesh.io;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;
import org.daeti.mesh.ElementType;
import org.daeti.mesh.Elements;

/**
 * Elements that name a node twice. Meshers write wedges, pyramids and triangles in this way, as at
 * the apex of a ventricle of hexahedra, so these are tissue and must not be dropped.
 */
final class Degenerate {
  private Degenerate() {}

  static boolean repeatsNode(ElementType type, int[] nodes) {
    for (int i = 1; i < type.corners(); i++) {
      for (int j = 0; j < i; j++) {
        if (nodes[i] == nodes[j]) {
          return true;
        }
      }
    }
    return false;
  }

  /** Gives the proper elements that fill the same space, and tells whether there are any. */
  static boolean reshape(ElementType type, int[] nodes, BiConsumer<ElementType, int[]> out) {
    int[] corners = Arrays.copyOf(nodes, type.corners());
    int[] distinct = Arrays.stream(corners).distinct().toArray();
    if (distinct.length <= type.dimension()) {
      return false;
    }
    if (type.dimension() == 2) {
      out.accept(ElementType.TRIANGLE, distinct);
      return true;
    }
    Elements element = Elements.of(type, corners);
    List<int[]> faces = new ArrayList<>();
    for (int face = 0; face < type.faceCount(); face++) {
      int[] left = Arrays.stream(element.faceNodes(0, face)).distinct().toArray();
      if (left.length > 2) {
        faces.add(left);
      }
    }
    int[] wedge = distinct.length == 6 ? wedge(faces) : new int[0];
    if (wedge.length == 6) {
      out.accept(ElementType.WEDGE, wedge);
      return true;
    }
    return cone(faces, distinct, out);
  }

  /** The corners of the wedge that has these faces, or none. */
  private static int[] wedge(List<int[]> faces) {
    List<int[]> ends = faces.stream().filter(face -> face.length == 3).toList();
    if (faces.size() != 5 || ends.size() != 2) {
      return new int[0];
    }
    int[] base = ends.get(0);
    int[] corners = Arrays.copyOf(base, 6);
    Arrays.fill(corners, 3, 6, base[0]);
    for (int[] side : faces) {
      for (int i = 0; i < side.length; i++) {
        int below = indexOf(base, side[i]);
        int next = side[(i + 1) % side.length];
        if (below >= 0 && indexOf(base, next) < 0) {
          corners[3 + below] = next;
        }
      }
    }
    return Arrays.stream(corners).distinct().toArray();
  }

  /** Joins the node on the most faces to each other face, which fills any convex solid. */
  private static boolean cone(List<int[]> faces, int[] nodes, BiConsumer<ElementType, int[]> out) {
    int apex = nodes[0];
    List<int[]> bases = faces;
    for (int node : nodes) {
      List<int[]> others = faces.stream().filter(face -> indexOf(face, node) < 0).toList();
      if (others.size() < bases.size()) {
        apex = node;
        bases = others;
      }
    }
    for (int[] base : bases) {
      int[] corners = new int[base.length + 1];
      Arrays.setAll(corners, i -> base[Math.max(base.length - 1 - i, 0)]);
      corners[base.length] = apex;
      out.accept(base.length == 3 ? ElementType.TETRAHEDRON : ElementType.PYRAMID, corners);
    }
    return !bases.isEmpty();
  }

  private static int indexOf(int[] nodes, int node) {
    return IntStream.range(0, nodes.length).filter(i -> nodes[i] == node).findFirst().orElse(-1);
  }
}
