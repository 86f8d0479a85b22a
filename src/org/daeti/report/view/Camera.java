package org.daeti.report.view;

import org.daeti.mesh.Vec3;

/**
 * A parallel projection.
 *
 * @param right the unit direction to the right of the picture
 * @param up the unit direction to its top
 * @param cut tissue that is nearer than this {@link #depth} is cut away
 */
public record Camera(String name, Vec3 right, Vec3 up, double cut) {
  /** Looks at uncut tissue from a direction, with {@code top} as nearly upwards as can be. */
  static Camera from(String name, Vec3 direction, Vec3 top) {
    Vec3 right = top.cross(direction).unit();
    return new Camera(name, right, direction.cross(right).unit(), Double.POSITIVE_INFINITY);
  }

  public boolean isCut() {
    return Double.isFinite(cut);
  }

  Camera cutAt(Vec3 point) {
    return new Camera(name, right, up, depth(point));
  }

  /** Rises towards the viewer. */
  double depth(Vec3 point) {
    return point.dot(towards());
  }

  Vec3 towards() {
    return right.cross(up);
  }
}
