package org.daeti.anatomy;

import java.util.stream.IntStream;
import org.daeti.mesh.Buckets;
import org.daeti.mesh.Vec3;

/**
 * Moves the outer nodes of a tetrahedral mesh onto a solid's surface and evens out the elements
 * beneath. A move is cut short where it would spoil an element.
 */
final class SurfaceFit {
  /** A node's place: it belongs on the solid's surface. */
  static final int ON_WALL = 1;

  /** A node's place: it stays in the plane z = 0. */
  static final int ON_CUT = 2;

  private static final int SWEEPS = 8;

  /** No move takes an element's quality below this, where a regular tetrahedron has 1. */
  private static final double QUALITY_FLOOR = 0.5;

  private final Solid solid;
  private final double[] coordinates;
  private final int[] corners;
  private final byte[] places;
  private final Buckets around;

  SurfaceFit(Solid solid, double[] coordinates, int[] corners, byte[] places) {
    this.solid = solid;
    this.coordinates = coordinates;
    this.corners = corners;
    this.places = places;
    this.around = Buckets.of(corners, places.length);
  }

  void run() {
    int[] moving = IntStream.range(0, places.length).filter(this::isNearWall).toArray();
    for (int sweep = 0; sweep < SWEEPS; sweep++) {
      for (int node : moving) {
        Vec3 target = middleOfNeighbors(node);
        boolean onWall = (places[node] & ON_WALL) != 0;
        move(node, onWall ? solid.project(target, (places[node] & ON_CUT) != 0) : target);
      }
    }
  }

  private int element(int at) {
    return around.positions()[at] / 4;
  }

  private boolean isNearWall(int node) {
    for (int at = around.offsets()[node]; at < around.offsets()[node + 1]; at++) {
      for (int corner = 0; corner < 4; corner++) {
        if ((places[corners[4 * element(at) + corner]] & ON_WALL) != 0) {
          return true;
        }
      }
    }
    return false;
  }

  /** The mean of the neighbors that are bound to whatever this node is bound to, and itself. */
  private Vec3 middleOfNeighbors(int node) {
    Vec3 sum = Vec3.ZERO;
    int count = 0;
    for (int at = around.offsets()[node]; at < around.offsets()[node + 1]; at++) {
      for (int corner = 0; corner < 4; corner++) {
        int other = corners[4 * element(at) + corner];
        if ((places[other] & places[node]) == places[node]) {
          sum = sum.plus(Vec3.at(coordinates, other));
          count++;
        }
      }
    }
    return sum.times(1.0 / count);
  }

  private void move(int node, Vec3 target) {
    Vec3 start = Vec3.at(coordinates, node);
    for (double share = 1; share > 0.1; share /= 2) {
      start.plus(target.minus(start).times(share)).store(coordinates, node);
      if (keepsQuality(node)) {
        return;
      }
    }
    start.store(coordinates, node);
  }

  private boolean keepsQuality(int node) {
    for (int at = around.offsets()[node]; at < around.offsets()[node + 1]; at++) {
      if (quality(element(at)) < QUALITY_FLOOR) {
        return false;
      }
    }
    return true;
  }

  /** Signed volume over that of the regular tetrahedron with the same root mean square edge. */
  private double quality(int element) {
    Vec3 origin = Vec3.at(coordinates, corners[4 * element]);
    Vec3 a = Vec3.at(coordinates, corners[4 * element + 1]).minus(origin);
    Vec3 b = Vec3.at(coordinates, corners[4 * element + 2]).minus(origin);
    Vec3 c = Vec3.at(coordinates, corners[4 * element + 3]).minus(origin);
    double meanSquare =
        (3 * (a.dot(a) + b.dot(b) + c.dot(c)) - 2 * (a.dot(b) + b.dot(c) + c.dot(a))) / 6;
    return Math.sqrt(2) * a.cross(b).dot(c) / (meanSquare * Math.sqrt(meanSquare));
  }
}
