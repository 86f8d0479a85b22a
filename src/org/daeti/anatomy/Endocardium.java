package org.daeti.anatomy;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.longs.Long2IntOpenHashMap;
import java.util.Arrays;
import org.daeti.mesh.Elements;
import org.daeti.mesh.Mesh;
import org.daeti.mesh.Vec3;
import org.jspecify.annotations.Nullable;

/**
 * A triangulated surface to walk on. A walk unfolds each edge that it crosses, so it rounds the
 * sharp fold between the septum and the right free wall, where a projected step would stall.
 */
final class Endocardium {
  private static final int MAX_CROSSINGS = 10_000;

  /** A point in a triangle, and a unit heading in that triangle's plane. */
  record Pose(int triangle, Vec3 point, Vec3 heading) {}

  private final Mesh mesh;
  private final int[] corners;

  /** For the edge that starts at each corner, the same edge in the next triangle, or -1. */
  private final int[] twins;

  Endocardium(Mesh mesh, Elements faces) {
    this.mesh = mesh;
    IntArrayList fans = new IntArrayList();
    for (int face = 0; face < faces.count(); face++) {
      int[] nodes = faces.nodes(face);
      for (int corner = 2; corner < nodes.length; corner++) {
        fans.addElements(fans.size(), new int[] {nodes[0], nodes[corner - 1], nodes[corner]});
      }
    }
    corners = fans.toIntArray();
    twins = new int[corners.length];
    Arrays.fill(twins, -1);
    Long2IntOpenHashMap unpaired = new Long2IntOpenHashMap();
    for (int edge = 0; edge < corners.length; edge++) {
      int from = corners[edge];
      int to = corners[next(edge)];
      long key = (long) Math.min(from, to) << 32 | Math.max(from, to);
      if (unpaired.containsKey(key)) {
        twins[edge] = unpaired.remove(key);
        twins[twins[edge]] = edge;
      } else {
        unpaired.put(key, edge);
      }
    }
  }

  /** The middle of the triangle nearest to a point, with any heading. */
  Pose nearest(Vec3 point) {
    int best = 0;
    for (int triangle = 1; triangle < corners.length / 3; triangle++) {
      if (middle(triangle).distance(point) < middle(best).distance(point)) {
        best = triangle;
      }
    }
    return new Pose(best, middle(best), along(3 * best));
  }

  /** The pose with its heading as near to a wish as the surface allows. */
  Pose facing(Pose pose, Vec3 wish) {
    return new Pose(
        pose.triangle(), pose.point(), Landmarks.unitAcross(wish, normal(pose.triangle())));
  }

  Pose turned(Pose pose, double degrees) {
    Vec3 sideways = normal(pose.triangle()).cross(pose.heading());
    return facing(pose, Landmarks.turned(pose.heading(), sideways, degrees));
  }

  /** Where a straight walk ends, or null if it leaves the surface. */
  @Nullable Pose walk(Pose start, double distance) {
    Pose pose = start;
    double remaining = distance;
    for (int crossing = 0; crossing < MAX_CROSSINGS; crossing++) {
      int exit = -1;
      double run = remaining;
      for (int edge = 3 * pose.triangle(); edge < 3 * pose.triangle() + 3; edge++) {
        Vec3 outward = outward(edge);
        double approach = pose.heading().dot(outward);
        double gap = Math.max(0, mesh.position(corners[edge]).minus(pose.point()).dot(outward));
        if (approach > 1e-12 && gap < run * approach) {
          run = gap / approach;
          exit = edge;
        }
      }
      Vec3 point = pose.point().plus(pose.heading().times(run));
      if (exit < 0) {
        return new Pose(pose.triangle(), point, pose.heading());
      }
      int entry = twins[exit];
      if (entry < 0) {
        return null;
      }
      Vec3 kept = along(exit).times(pose.heading().dot(along(exit)));
      Vec3 heading = kept.minus(outward(entry).times(pose.heading().dot(outward(exit))));
      pose = new Pose(entry / 3, point, heading.unit());
      remaining -= run;
    }
    return null;
  }

  private static int next(int edge) {
    return edge % 3 == 2 ? edge - 2 : edge + 1;
  }

  private Vec3 along(int edge) {
    return mesh.position(corners[next(edge)]).minus(mesh.position(corners[edge])).unit();
  }

  private Vec3 outward(int edge) {
    return along(edge).cross(normal(edge / 3));
  }

  private Vec3 normal(int triangle) {
    return along(3 * triangle).cross(along(3 * triangle + 1)).unit();
  }

  private Vec3 middle(int triangle) {
    return Landmarks.mean(mesh, Arrays.copyOfRange(corners, 3 * triangle, 3 * triangle + 3));
  }
}
