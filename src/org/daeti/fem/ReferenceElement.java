package org.daeti.fem;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.daeti.mesh.ElementType;

/** Shape functions at the points of a quadrature rule that is exact on undistorted elements. */
final class ReferenceElement {
  /**
   * @param values each corner's shape function
   * @param derivatives by reference axis, then by corner
   */
  record Point(double weight, double[] values, double[][] derivatives) {}

  private ReferenceElement() {}

  static List<Point> quadrature(ElementType type) {
    return switch (type) {
      case LINE, TRIANGLE, TETRAHEDRON -> List.of(simplexCentre(type.dimension()));
      case QUADRILATERAL -> square();
      case HEXAHEDRON -> extruded(square());
      case WEDGE -> extruded(triangle());
      case PYRAMID -> extruded(square()).stream().map(ReferenceElement::topCollapsed).toList();
    };
  }

  private static Point simplexCentre(int dimension) {
    double[] values = new double[dimension + 1];
    Arrays.fill(values, 1.0 / (dimension + 1));
    return simplex(1.0 / (dimension == 3 ? 6 : dimension), values);
  }

  private static Point simplex(double weight, double... barycentric) {
    double[][] derivatives = new double[barycentric.length - 1][barycentric.length];
    for (int axis = 0; axis < derivatives.length; axis++) {
      derivatives[axis][0] = -1;
      derivatives[axis][axis + 1] = 1;
    }
    return new Point(weight, barycentric, derivatives);
  }

  private static List<Point> triangle() {
    double near = 2.0 / 3;
    double far = 1.0 / 6;
    return List.of(
        simplex(far, near, far, far), simplex(far, far, near, far), simplex(far, far, far, near));
  }

  private static List<Point> square() {
    // The product numbers corners row by row; VTK goes round.
    return extruded(line()).stream().map(p -> merged(p, 4, 0, 1, 3, 2)).toList();
  }

  private static List<Point> line() {
    double gauss = 0.5 - 0.5 / Math.sqrt(3);
    return List.of(simplex(0.5, 1 - gauss, gauss), simplex(0.5, gauss, 1 - gauss));
  }

  /** The product of a base and a line: the base's corners, then those above them. */
  private static List<Point> extruded(List<Point> base) {
    List<Point> points = new ArrayList<>();
    for (Point height : line()) {
      for (Point point : base) {
        int axes = point.derivatives.length;
        double[][] derivatives = new double[axes + 1][];
        for (int axis = 0; axis < axes; axis++) {
          derivatives[axis] = product(point.derivatives[axis], height.values);
        }
        derivatives[axes] = product(point.values, height.derivatives[0]);
        points.add(
            new Point(
                point.weight * height.weight, product(point.values, height.values), derivatives));
      }
    }
    return points;
  }

  private static double[] product(double[] base, double[] height) {
    double[] product = new double[2 * base.length];
    Arrays.setAll(product, i -> base[i % base.length] * height[i / base.length]);
    return product;
  }

  private static Point topCollapsed(Point hexahedron) {
    return merged(hexahedron, 5, 0, 1, 2, 3, 4, 4, 4, 4);
  }

  /** Moves corner {@code i} to {@code target[i]}, adding up those that land together. */
  private static Point merged(Point point, int corners, int... target) {
    double[] values = new double[corners];
    double[][] derivatives = new double[point.derivatives.length][corners];
    for (int corner = 0; corner < target.length; corner++) {
      values[target[corner]] += point.values[corner];
      for (int axis = 0; axis < derivatives.length; axis++) {
        derivatives[axis][target[corner]] += point.derivatives[axis][corner];
      }
    }
    return new Point(point.weight, values, derivatives);
  }
}
