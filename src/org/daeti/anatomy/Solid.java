package org.daeti.anatomy;

import org.daeti.mesh.Vec3;

/** A body given by a function that is close to the signed distance from its surface. */
@FunctionalInterface
interface Solid {
  /** In cm; negative inside. */
  double distance(Vec3 point);

  /**
   * An ellipsoid along the coordinate axes. The distance is exact to first order at its surface.
   */
  static Solid ellipsoid(Vec3 center, Vec3 radii) {
    return point -> {
      Vec3 scaled = divide(point.minus(center), radii);
      double level = scaled.length();
      return level == 0 ? -radii.x() : level * (level - 1) / divide(scaled, radii).length();
    };
  }

  /** This body, thicker by {@code margin} all round. */
  default Solid grown(double margin) {
    return point -> distance(point) - margin;
  }

  /** Both bodies, with the crease between them filled over about {@code blend}. */
  default Solid union(Solid other, double blend) {
    return point -> smoothMin(distance(point), other.distance(point), blend);
  }

  /** This body without the other, with the edge of the cut rounded over about {@code blend}. */
  default Solid minus(Solid other, double blend) {
    return point -> -smoothMin(-distance(point), other.distance(point), blend);
  }

  /** The nearby point of the surface, by Newton's method; {@code level} keeps its z. */
  default Vec3 project(Vec3 start, boolean level) {
    double step = 1e-6;
    Vec3 point = start;
    for (int iteration = 0; iteration < 3; iteration++) {
      double here = distance(point);
      Vec3 slope =
          new Vec3(
                  distance(point.plus(new Vec3(step, 0, 0))) - here,
                  distance(point.plus(new Vec3(0, step, 0))) - here,
                  level ? 0 : distance(point.plus(new Vec3(0, 0, step))) - here)
              .times(1 / step);
      // Where two walls meet the slope vanishes, and a full step would leap away.
      point = point.minus(slope.times(here / Math.max(slope.dot(slope), 0.25)));
    }
    return point;
  }

  private static Vec3 divide(Vec3 a, Vec3 b) {
    return new Vec3(a.x() / b.x(), a.y() / b.y(), a.z() / b.z());
  }

  private static double smoothMin(double a, double b, double blend) {
    double overlap = blend - Math.abs(a - b);
    return Math.min(a, b) - (overlap > 0 ? overlap * overlap / (4 * blend) : 0);
  }
}
