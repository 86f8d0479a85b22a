package org.daeti.mesh;

import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import java.util.Arrays;
import java.util.SplittableRandom;

/** Boxes cut into elements of any one type. */
public final class CutBoxes {
  private CutBoxes() {}

  /**
   * A box of as many of the sides as the type has dimensions.
   *
   * @param jitter how far inner nodes move, as a share of the spacing
   */
  public static Mesh of(
      ElementType type, double[] sides, double spacing, double jitter, long seed) {
    Mesh box = Grid.fit(Arrays.copyOf(sides, type.dimension()), spacing).mesh();
    DoubleArrayList coordinates = new DoubleArrayList(box.coordinates());
    SplittableRandom random = new SplittableRandom(seed);
    for (int i = 0; i < coordinates.size(); i++) {
      double at = coordinates.getDouble(i);
      if (i % 3 < type.dimension() && at > 1e-9 && at < sides[i % 3] - 1e-9) {
        coordinates.set(i, at + jitter * spacing * (2 * random.nextDouble() - 1));
      }
    }
    Elements.Builder elements = new Elements.Builder();
    for (int cell = 0; cell < box.elementCount(); cell++) {
      int[] corners = Arrays.copyOf(box.elements().nodes(cell), 9);
      if (type == ElementType.PYRAMID) {
        corners[8] = coordinates.size() / 3;
        Vec3 center = box.centroid(cell);
        coordinates.addAll(DoubleArrayList.of(center.x(), center.y(), center.z()));
      }
      for (int[] piece : ElementType.cornerLists(pieces(type))) {
        elements.add(type, Arrays.stream(piece).map(corner -> corners[corner]).toArray());
      }
    }
    return Mesh.of(coordinates.toDoubleArray(), elements.build());
  }

  private static String pieces(ElementType type) {
    return switch (type) {
      case LINE -> "01";
      case TRIANGLE -> "012 023";
      case QUADRILATERAL -> "0123";
      case TETRAHEDRON -> "0126 0236 0376 0746 0456 0516";
      case PYRAMID -> "01238 76548 04518 15628 26738 37408";
      case WEDGE -> "012456 023467";
      case HEXAHEDRON -> "01234567";
    };
  }
}
