package org.daeti.anatomy;

import java.util.function.ToDoubleFunction;
import org.daeti.mesh.Mesh;
import org.daeti.mesh.Vec3;

/** Small questions about sets of nodes and directions. */
final class Landmarks {
  private Landmarks() {}

  static Vec3 mean(Mesh mesh, int[] nodes) {
    Vec3 sum = Vec3.ZERO;
    for (int node : nodes) {
      sum = sum.plus(mesh.position(node));
    }
    return sum.times(1.0 / nodes.length);
  }

  /** The position of the first node with the least score. */
  static Vec3 least(Mesh mesh, int[] nodes, ToDoubleFunction<Vec3> score) {
    Vec3 best = mesh.position(nodes[0]);
    for (int node : nodes) {
      if (score.applyAsDouble(mesh.position(node)) < score.applyAsDouble(best)) {
        best = mesh.position(node);
      }
    }
    return best;
  }

  /** A polygon's area times its normal. */
  static Vec3 area(Mesh mesh, int[] polygon) {
    Vec3 origin = mesh.position(polygon[0]);
    Vec3 sum = Vec3.ZERO;
    for (int corner = 2; corner < polygon.length; corner++) {
      Vec3 before = mesh.position(polygon[corner - 1]).minus(origin);
      sum = sum.plus(before.cross(mesh.position(polygon[corner]).minus(origin)));
    }
    return sum.times(0.5);
  }

  /** What is left of a vector without its part along a unit axis. */
  static Vec3 across(Vec3 vector, Vec3 axis) {
    return vector.minus(axis.times(vector.dot(axis)));
  }

  /** The unit vector across a unit axis that is nearest to a wish; any one if they are parallel. */
  static Vec3 unitAcross(Vec3 wish, Vec3 axis) {
    Vec3 across = across(wish.unit(), axis);
    if (across.length() > 1e-6) {
      return across.unit();
    }
    return across(Math.abs(axis.x()) < 0.7 ? new Vec3(1, 0, 0) : new Vec3(0, 1, 0), axis).unit();
  }

  /** A unit vector turned towards another that is square to it. */
  static Vec3 turned(Vec3 from, Vec3 towards, double degrees) {
    double angle = StrictMath.toRadians(degrees);
    return from.times(StrictMath.cos(angle)).plus(towards.times(StrictMath.sin(angle)));
  }
}
