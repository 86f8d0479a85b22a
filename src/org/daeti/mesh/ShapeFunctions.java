package org.daeti.mesh;

/** The map from each reference element, whose axes run from 0 to 1, into space. */
final class ShapeFunctions {
  private ShapeFunctions() {}

  /** Each corner's shape function at a reference point. */
  static double[] weights(ElementType type, Vec3 at) {
    double r = at.x();
    double s = at.y();
    return switch (type) {
      case LINE -> new double[] {1 - r, r};
      case TRIANGLE -> new double[] {1 - r - s, r, s};
      case QUADRILATERAL -> new double[] {(1 - r) * (1 - s), r * (1 - s), r * s, (1 - r) * s};
      case TETRAHEDRON -> new double[] {1 - r - s - at.z(), r, s, at.z()};
      case PYRAMID -> stacked(weights(ElementType.QUADRILATERAL, at), new double[] {1}, at.z());
      case WEDGE -> extruded(weights(ElementType.TRIANGLE, at), at.z());
      case HEXAHEDRON -> extruded(weights(ElementType.QUADRILATERAL, at), at.z());
    };
  }

  static Vec3 point(ElementType type, Vec3[] corners, Vec3 at) {
    return blend(weights(type, at), corners);
  }

  static Vec3 blend(double[] weights, Vec3[] corners) {
    Vec3 sum = Vec3.ZERO;
    for (int i = 0; i < corners.length; i++) {
      sum = sum.plus(corners[i].times(weights[i]));
    }
    return sum;
  }

  private static double[] extruded(double[] base, double height) {
    return stacked(base, base, height);
  }

  private static double[] stacked(double[] base, double[] top, double height) {
    double[] weights = new double[base.length + top.length];
    for (int i = 0; i < weights.length; i++) {
      weights[i] = i < base.length ? base[i] * (1 - height) : top[i - base.length] * height;
    }
    return weights;
  }
}
