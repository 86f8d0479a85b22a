package org.daeti.mesh;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Where a point lies in a mesh: a nodal field there is the weighted sum of its values at the nodes.
 *
 * @param nodes the element's nodes
 * @param weights one for each node, none negative, adding up to 1
 * @param distance from the point to the element in cm; 0 inside it, up to rounding
 */
public record Location(int element, int[] nodes, double[] weights, double distance) {
  private static final int NEWTON_STEPS = 30;
  private static final double CONVERGED = 1e-11;

  /**
   * The point of the mesh that is nearest to the given one, or null if none lies within the
   * tolerance in cm. Takes one cheap pass over the elements, so it suits probes and electrodes.
   */
  public static @Nullable Location find(Mesh mesh, Vec3 point, double tolerance) {
    byte[] sides = sides(mesh, point, tolerance);
    Elements elements = mesh.elements();
    Location best = null;
    for (int element = 0; element < elements.count(); element++) {
      int shared = -1;
      for (int i = elements.offsets()[element]; i < elements.offsets()[element + 1]; i++) {
        shared &= sides[elements.corners()[i]];
      }
      if (shared == 0) {
        int[] nodes = elements.nodes(element);
        Vec3[] corners =
            Arrays.stream(nodes).mapToObj(n -> mesh.position(n).minus(point)).toArray(Vec3[]::new);
        double[] weights = nearestToOrigin(elements.type(element), corners);
        double distance = ShapeFunctions.blend(weights, corners).length();
        if (distance <= tolerance && (best == null || distance < best.distance)) {
          best = new Location(element, nodes, weights, distance);
        }
      }
    }
    return best;
  }

  /**
   * For each node, a bit for each side of the box round the point that it lies beyond. An element
   * whose nodes share a bit is out of reach.
   */
  private static byte[] sides(Mesh mesh, Vec3 point, double tolerance) {
    double[] center = {point.x(), point.y(), point.z()};
    byte[] sides = new byte[mesh.nodeCount()];
    for (int node = 0; node < sides.length; node++) {
      int bits = 0;
      for (int axis = 0; axis < 3; axis++) {
        double offset = mesh.coordinates()[3 * node + axis] - center[axis];
        bits = bits << 2 | (offset > tolerance ? 1 : offset < -tolerance ? 2 : 0);
      }
      sides[node] = (byte) bits;
    }
    return sides;
  }

  /** The weights of the element's point nearest to the origin: inside it, or else on a face. */
  private static double[] nearestToOrigin(ElementType type, Vec3[] corners) {
    if (type == ElementType.LINE) {
      Vec3 along = corners[1].minus(corners[0]);
      double r = Math.min(1, Math.max(0, -corners[0].dot(along) / along.dot(along)));
      return Double.isNaN(r) ? new double[] {1, 0} : new double[] {1 - r, r};
    }
    double[] best = project(type, corners);
    if (best != null) {
      return best;
    }
    best = new double[corners.length];
    double least = Double.POSITIVE_INFINITY;
    for (int face = 0; face < type.faceCount(); face++) {
      Vec3[] side = new Vec3[type.faceType(face).corners()];
      for (int i = 0; i < side.length; i++) {
        side[i] = corners[type.faceCorner(face, i)];
      }
      double[] weights = nearestToOrigin(type.faceType(face), side);
      double distance = ShapeFunctions.blend(weights, side).length();
      if (distance < least) {
        least = distance;
        Arrays.fill(best, 0);
        for (int i = 0; i < side.length; i++) {
          best[type.faceCorner(face, i)] = weights[i];
        }
      }
    }
    return best;
  }

  /** Inverts the element's map at the origin by Newton's method; null if that leads outside. */
  private static double @Nullable [] project(ElementType type, Vec3[] corners) {
    Vec3 at = new Vec3(0.3, 0.3, 0.3);
    for (int iteration = 0; iteration < NEWTON_STEPS; iteration++) {
      Vec3 miss = ShapeFunctions.point(type, corners, at);
      // The map is linear along each axis, so a unit step gives its derivative exactly.
      Vec3 dr = ShapeFunctions.point(type, corners, at.plus(new Vec3(1, 0, 0))).minus(miss);
      Vec3 ds = ShapeFunctions.point(type, corners, at.plus(new Vec3(0, 1, 0))).minus(miss);
      boolean solid = type.dimension() == 3;
      Vec3 dt =
          solid
              ? ShapeFunctions.point(type, corners, at.plus(new Vec3(0, 0, 1))).minus(miss)
              : dr.cross(ds).unit();
      Vec3 step =
          new Vec3(
                  miss.dot(ds.cross(dt)),
                  miss.dot(dt.cross(dr)),
                  solid ? miss.dot(dr.cross(ds)) : 0)
              .times(1 / dr.dot(ds.cross(dt)));
      at = at.minus(step);
      if (step.length() < CONVERGED) {
        double[] weights = ShapeFunctions.weights(type, at);
        return Arrays.stream(weights).allMatch(weight -> weight >= 0) ? weights : null;
      }
    }
    return null;
  }
}
