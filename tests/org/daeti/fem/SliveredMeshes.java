package org.daeti.fem;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import org.daeti.mesh.Elements;
import org.daeti.mesh.Mesh;
import org.daeti.mesh.Vec3;

/** Meshes of lines, triangles or tetrahedra with slivers in them, over the same tissue. */
public final class SliveredMeshes {
  private SliveredMeshes() {}

  /**
   * Splits elements at a new node next to a corner, an edge or a face, which makes needles and
   * caps. Every third split is of a piece of the last, so slivers meet. Old nodes keep their index.
   *
   * @param gap how far the node is from there, as a share of the element
   */
  public static Mesh of(Mesh clean, int splits, double gap, long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    List<int[]> elements = new ArrayList<>();
    for (int element = 0; element < clean.elementCount(); element++) {
      elements.add(clean.elements().nodes(element));
    }
    double[] xyz = Arrays.copyOf(clean.coordinates(), 3 * (clean.nodeCount() + splits));
    for (int split = 0; split < splits; split++) {
      boolean again = split % 3 == 2;
      int[] corners =
          elements.remove(
              again ? elements.size() - 1 : random.nextInt(clean.elementCount() - split));
      int near = again ? corners.length : random.nextInt(1, corners.length);
      Vec3 point = Vec3.ZERO;
      for (int i = 0; i < corners.length; i++) {
        double weight = i < near ? (1 - gap * (corners.length - near)) / near : gap;
        point = point.plus(Vec3.at(xyz, corners[i]).times(weight));
      }
      point.store(xyz, clean.nodeCount() + split);
      for (int i = 0; i < corners.length; i++) {
        int[] piece = corners.clone();
        piece[i] = clean.nodeCount() + split;
        elements.add(piece);
      }
    }
    Elements.Builder builder = new Elements.Builder();
    elements.forEach(corners -> builder.add(clean.elements().type(0), corners));
    return Mesh.of(xyz, builder.build());
  }
}
