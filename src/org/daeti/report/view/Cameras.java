package org.daeti.report.view;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.daeti.mesh.Bounds;
import org.daeti.mesh.Mesh;
import org.daeti.mesh.Vec3;

/** Chooses the sides from which a mesh is shown. The first is the most telling one. */
public final class Cameras {
  static final List<Vec3> AXES = List.of(new Vec3(1, 0, 0), new Vec3(0, 1, 0), new Vec3(0, 0, 1));
  static final List<String> AXIS_NAMES = List.of("x", "y", "z");

  /** The values of {@code surface} in a heart's {@code anatomy.vtu}. */
  private static final int LV = 2;

  private static final int RV = 3;

  private Cameras() {}

  /** A flat mesh from above; any other from two opposite corners, and cut in half. */
  public static List<Camera> around(Mesh mesh) {
    Bounds bounds = mesh.bounds();
    Vec3 size = bounds.size();
    int thinnest =
        IntStream.of(2, 1, 0)
            .boxed()
            .min(Comparator.comparingDouble(axis -> size.dot(AXES.get(axis))))
            .orElseThrow();
    Vec3 right = AXES.get(thinnest == 0 ? 1 : 0);
    Vec3 up = AXES.get(thinnest == 2 ? 1 : 2);
    Vec3 normal = right.cross(up);
    if (size.dot(AXES.get(thinnest)) <= 1e-9 * bounds.longestSide()) {
      return List.of(Camera.from("", normal, up));
    }
    Vec3 corner = right.times(-0.55).minus(up).plus(normal.times(0.75));
    Vec3 opposite = right.times(0.55).plus(up).minus(normal.times(0.75));
    Vec3 middle = bounds.min().plus(size.times(0.5));
    String cut = "Cut at mid-" + AXIS_NAMES.get(thinnest);
    return List.of(
        Camera.from("From one corner", corner, normal),
        Camera.from("From the opposite corner", opposite, normal),
        Camera.from(cut, normal, up).cutAt(middle));
  }

  /**
   * A heart upright and in its own frame, however the mesh lies.
   *
   * @param surface and {@code apexToBase}: those arrays of {@code anatomy.vtu}
   */
  public static List<Camera> ofHeart(Mesh mesh, double[] surface, double[] apexToBase) {
    double[] heights =
        IntStream.range(0, surface.length)
            .filter(node -> surface[node] == LV)
            .mapToDouble(node -> apexToBase[node])
            .sorted()
            .toArray();
    if (heights.length == 0) {
      return around(mesh);
    }
    int tail = heights.length / 12;
    Vec3 apex = mean(mesh, n -> surface[n] == LV && apexToBase[n] <= heights[tail]);
    Vec3 base =
        mean(mesh, n -> surface[n] == LV && apexToBase[n] >= heights[heights.length - 1 - tail]);
    Vec3 up = base.minus(apex).unit();
    Vec3 middle = base.plus(apex).times(0.5);
    boolean twoChambers = Arrays.stream(surface).anyMatch(mark -> mark == RV);
    Vec3 leftwards =
        twoChambers
            ? middle.minus(mean(mesh, node -> surface[node] == RV))
            : AXES.get(Math.abs(up.x()) < 0.7 ? 0 : 1);
    Vec3 front = leftwards.cross(up).unit();
    Vec3 left = up.cross(front);
    return List.of(
        Camera.from("Cut open", front, up).cutAt(middle),
        Camera.from(twoChambers ? "Anterior" : "Side", front, up),
        Camera.from(twoChambers ? "Posterior" : "Opposite side", front.times(-1), up),
        Camera.from(twoChambers ? "Left" : "Between them", left, up),
        Camera.from("Short axis, from the base", up, front.times(-1))
            .cutAt(middle.plus(base.minus(apex).times(0.15))));
  }

  private static Vec3 mean(Mesh mesh, IntPredicate chosen) {
    int[] nodes = IntStream.range(0, mesh.nodeCount()).filter(chosen).toArray();
    return Arrays.stream(nodes)
        .mapToObj(mesh::position)
        .reduce(Vec3.ZERO, Vec3::plus)
        .times(1.0 / nodes.length);
  }
}
