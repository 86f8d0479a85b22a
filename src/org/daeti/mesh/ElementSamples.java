package org.daeti.mesh;

import java.util.Arrays;
import java.util.stream.IntStream;

/** Points spread evenly through an element, to integrate what is not smooth. */
public final class ElementSamples {
  /** Irrational steps, so that no two axes repeat together. */
  private static final double SECOND_STEP = 0.6180339887498949;

  private static final double THIRD_STEP = 0.7548776662466927;

  private ElementSamples() {}

  /** For each of {@code count} points, the weight of each corner there. */
  public static double[][] weights(ElementType type, int count) {
    return IntStream.range(0, count)
        .mapToObj(
            i -> {
              double[] cube = {
                (i + 0.5) / count, (0.5 + i * SECOND_STEP) % 1, (0.5 + i * THIRD_STEP) % 1
              };
              return ShapeFunctions.weights(type, inReferenceElement(type, cube));
            })
        .toArray(double[][]::new);
  }

  /** Maps the unit cube onto an element, so that equal volumes stay equal. */
  private static Vec3 inReferenceElement(ElementType type, double[] cube) {
    return switch (type) {
      case LINE, QUADRILATERAL, HEXAHEDRON -> Vec3.at(cube, 0);
      case TRIANGLE, WEDGE ->
          new Vec3(Math.min(cube[0], cube[1]), Math.abs(cube[0] - cube[1]), cube[2]);
      case TETRAHEDRON -> {
        Arrays.sort(cube);
        yield new Vec3(cube[0], cube[1] - cube[0], cube[2] - cube[1]);
      }
      case PYRAMID -> new Vec3(cube[0], cube[1], 1 - StrictMath.cbrt(cube[2]));
    };
  }
}
