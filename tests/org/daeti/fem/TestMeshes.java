package org.daeti.fem;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.daeti.mesh.ElementType;
import org.daeti.mesh.Elements;
import org.daeti.mesh.Grid;
import org.daeti.mesh.Mesh;
import org.daeti.mesh.Vec3;

/** Boxes cut into each type of element, and ways to disfigure them. */
public final class TestMeshes {
  private TestMeshes() {}

  /** The unit line, square or cube, with {@code cells} cells a side. */
  public static Mesh unit(ElementType type, int cells) {
    double[] size = new double[type.dimension()];
    Arrays.fill(size, 1);
    return cut(Grid.fit(size, 1.0 / cells).mesh(), type);
  }

  /**
   * A box as a general mesh of the given type. Pyramids meet at new nodes in the cells' centres.
   */
  public static Mesh cut(Mesh box, ElementType type) {
    int centre = 8;
    int[] pieces =
        switch (type) {
          case TRIANGLE -> new int[] {0, 1, 2, 0, 2, 3};
          case WEDGE -> new int[] {0, 1, 2, 4, 5, 6, 0, 2, 3, 4, 6, 7};
          case TETRAHEDRON ->
              new int[] {0, 1, 2, 6, 0, 2, 3, 6, 0, 3, 7, 6, 0, 7, 4, 6, 0, 4, 5, 6, 0, 1, 5, 6};
          case PYRAMID ->
              new int[] {
                0, 1, 2, 3, 8, 4, 5, 6, 7, 8, 0, 1, 5, 4, 8, 1, 2, 6, 5, 8, 2, 3, 7, 6, 8, 3, 0, 4,
                7, 8
              };
          default -> IntStream.range(0, type.corners()).toArray();
        };
    int centres = type == ElementType.PYRAMID ? box.elementCount() : 0;
    double[] coordinates = Arrays.copyOf(box.coordinates(), 3 * (box.nodeCount() + centres));
    for (int cell = 0; cell < centres; cell++) {
      box.centroid(cell).store(coordinates, box.nodeCount() + cell);
    }
    int[] corners = new int[pieces.length * box.elementCount()];
    for (int i = 0; i < corners.length; i++) {
      int cell = i / pieces.length;
      int corner = pieces[i % pieces.length];
      corners[i] = corner == centre ? box.nodeCount() + cell : box.elements().node(cell, corner);
    }
    return Mesh.of(coordinates, Elements.of(type, corners));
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
