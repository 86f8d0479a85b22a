package org.daeti.mesh;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;

/** Meshes of every element type whose size is known. */
public final class TestMeshes {
  private TestMeshes() {}

  /** The unit line, square or cube, three cells a side, with its inner nodes moved at random. */
  public static Mesh unitBox(ElementType type, long seed) {
    return unitBox(type, seed, 0.08);
  }

  /** As above, with the width of the range within which the nodes move. */
  public static Mesh unitBox(ElementType type, long seed, double jitter) {
    double[] sides = new double[type.dimension()];
    Arrays.fill(sides, 1);
    Mesh box = Grid.fit(sides, 1.0 / 3).mesh();
    Random random = new Random(seed);
    double[] coordinates = box.coordinates();
    for (int i = 0; i < coordinates.length; i++) {
      boolean inner = coordinates[i] > 0.1 && coordinates[i] < 0.9;
      coordinates[i] += inner ? jitter * (random.nextDouble() - 0.5) : 0;
    }
    // Corner 8 is the center of the cell.
    String pieces =
        switch (type) {
          case LINE -> "01";
          case TRIANGLE -> "012 023";
          case QUADRILATERAL -> "0123";
          case TETRAHEDRON -> "0126 0236 0376 0746 0456 0516";
          case PYRAMID -> "01238 76548 04518 15628 26738 37408";
          case WEDGE -> "021465 032476";
          case HEXAHEDRON -> "01234567";
        };
    int centers = type == ElementType.PYRAMID ? box.elementCount() : 0;
    double[] all = Arrays.copyOf(coordinates, coordinates.length + 3 * centers);
    Elements.Builder elements = new Elements.Builder();
    for (int cell = 0; cell < box.elementCount(); cell++) {
      int[] nodes = Arrays.copyOf(box.elements().nodes(cell), 9);
      if (centers > 0) {
        nodes[8] = box.nodeCount() + cell;
        box.centroid(cell).store(all, nodes[8]);
      }
      for (int[] piece : ElementType.cornerLists(pieces)) {
        elements.add(type, Arrays.stream(piece).map(corner -> nodes[corner]).toArray());
      }
    }
    return Mesh.of(all, elements.build());
  }

  public static double size(Mesh mesh) {
    return size(mesh, mesh.elements());
  }

  /** The length, area or volume of some elements on a mesh's nodes. */
  public static double size(Mesh mesh, Elements elements) {
    return IntStream.range(0, elements.count())
        .mapToDouble(element -> Measures.signedSize(mesh.coordinates(), elements, element))
        .sum();
  }
}
