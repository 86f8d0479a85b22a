package org.daeti.mesh;

import java.util.Arrays;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.daeti.mesh.io.MeshFile;

/** Meshes of every element type whose size is known. */
public final class TestMeshes {
  private TestMeshes() {}

  /** The unit line, square or cube, three cells a side, with its inner nodes moved at random. */
  public static Mesh unitBox(ElementType type, long seed) {
    return unitBox(type, seed, 0.08);
  }

  /** As above, with the width of the range within which the nodes move. */
  public static Mesh unitBox(ElementType type, long seed, double jitter) {
    Mesh box = unitGrid(type, 3);
    Random random = new Random(seed);
    double[] coordinates = box.coordinates();
    for (int i = 0; i < coordinates.length; i++) {
      boolean inner = coordinates[i] > 0.1 && coordinates[i] < 0.9;
      coordinates[i] += inner ? jitter * (random.nextDouble() - 0.5) : 0;
    }
    return cut(box, type);
  }

  /** The unit line, square or cube, with {@code cells} regular cells a side. */
  public static Mesh unit(ElementType type, int cells) {
    return cut(unitGrid(type, cells), type);
  }

  private static Mesh unitGrid(ElementType type, int cells) {
    double[] sides = new double[type.dimension()];
    Arrays.fill(sides, 1);
    return Grid.fit(sides, 1.0 / cells).mesh();
  }

  /** A box as a general mesh of the given type. */
  public static Mesh cut(Mesh box, ElementType type) {
    double[] coordinates = box.coordinates();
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

  /** A file's mesh with what another file marks on it, as the set "s". */
  public static Mesh marked(MeshFile file, String setFile) {
    return file.mesh().withLabels(file.set("s", setFile));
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

  public static Mesh moved(Mesh mesh, UnaryOperator<Vec3> move) {
    double[] coordinates = new double[mesh.coordinates().length];
    for (int node = 0; node < mesh.nodeCount(); node++) {
      move.apply(mesh.position(node)).store(coordinates, node);
    }
    return Mesh.of(coordinates, mesh.elements());
  }

  /** Shifts each node by up to {@code most} along each of the mesh's axes. */
  public static Mesh jittered(Mesh mesh, double most, long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    return moved(
        mesh,
        p ->
            p.plus(
                new Vec3(
                    random.nextDouble(-most, most),
                    mesh.dimension() > 1 ? random.nextDouble(-most, most) : 0,
                    mesh.dimension() > 2 ? random.nextDouble(-most, most) : 0)));
  }

  /** A rotation by one radian about an oblique axis. */
  public static Vec3 rotated(Vec3 p) {
    Vec3 axis = new Vec3(1, 2, 3).unit();
    return p.times(Math.cos(1))
        .plus(axis.cross(p).times(Math.sin(1)))
        .plus(axis.times(axis.dot(p) * (1 - Math.cos(1))));
  }
}
