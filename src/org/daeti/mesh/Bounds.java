package org.daeti.mesh;

/** A box with its sides along the axes. */
public record Bounds(Vec3 min, Vec3 max) {
  /** The least box that holds the given points, of which there is at least one. */
  public static Bounds of(double[] coordinates, int[] points) {
    double[] box = new double[6];
    for (int axis = 0; axis < 3; axis++) {
      double low = Double.POSITIVE_INFINITY;
      double high = Double.NEGATIVE_INFINITY;
      for (int point : points) {
        low = Math.min(low, coordinates[3 * point + axis]);
        high = Math.max(high, coordinates[3 * point + axis]);
      }
      box[axis] = low;
      box[3 + axis] = high;
    }
    return new Bounds(Vec3.at(box, 0), Vec3.at(box, 1));
  }

  public Vec3 size() {
    return max.minus(min);
  }

  public double longestSide() {
    Vec3 size = size();
    return Math.max(size.x(), Math.max(size.y(), size.z()));
  }

  /** The box as messages give it. */
  public String inCm() {
    return min.inCm() + " to " + max.inCm();
  }
}
