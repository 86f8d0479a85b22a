package org.daeti.anatomy;

import it.unimi.dsi.fastutil.HashCommon;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import org.daeti.anatomy.Endocardium.Pose;
import org.daeti.mesh.Mesh;
import org.daeti.mesh.NodeIndex;
import org.daeti.mesh.Vec3;

/**
 * A Purkinje tree on each endocardium. The arrays are shared, never changed.
 *
 * @param coordinates x, y, z of each point of the trees
 * @param segments pairs of points, the one nearer the root first
 * @param ends where the trees join the muscle
 */
public record PurkinjeNetwork(double[] coordinates, int[] segments, List<End> ends) {
  /** Branches keep this far from the base, as a share of the long axis. */
  private static final double BASAL_MARGIN = 0.12;

  /** A chosen root may lie this far from its endocardium, as a share of the long axis. */
  private static final double ROOT_REACH = 0.25;

  /** A point of the trees from which nothing grew. */
  public record End(int point, PurkinjeGroup group) {}

  /**
   * Grows the trees.
   *
   * @param roots points near the roots that the user has moved; the others are high on the septum
   */
  public static PurkinjeNetwork grow(
      Mesh mesh, Surfaces surfaces, Axes axes, TreeShape shape, long seed, Map<Side, Vec3> roots) {
    if (roots.containsKey(Side.RIGHT) && !surfaces.has(Surface.RV)) {
      throw new AnatomyException(
          "purkinje.roots.right", "there is no right ventricle; name ventricles.surfaces.rv");
    }
    NodeIndex base = new NodeIndex(mesh.coordinates(), surfaces.nodes(Surface.BASE));
    double margin = BASAL_MARGIN * axes.length();
    List<Vec3> points = new ArrayList<>();
    IntArrayList segments = new IntArrayList();
    List<End> ends = new ArrayList<>();
    for (Side side : surfaces.sides()) {
      Endocardium surface = new Endocardium(mesh, surfaces.faces(side.endocardium));
      FractalTree tree =
          new FractalTree(
              surface, shape, at -> mesh.position(base.nearest(at)).distance(at) > margin);
      Vec3 chosen = roots.get(side);
      Pose root = surface.nearest(chosen != null ? chosen : highOnSeptum(mesh, surfaces, axes));
      if (chosen != null) {
        checkRoot(side, chosen, root.point(), axes);
      }
      Vec3 tip = surfaces.cavityTip(side, axes.up());
      // Each side has its own stream, so that moving one root leaves the other tree alone.
      tree.grow(root, tip, new Random(HashCommon.mix(2 * seed + (side == Side.LEFT ? 0 : 1))));

      int first = points.size();
      points.addAll(tree.points());
      for (int point = 1; point < points.size() - first; point++) {
        segments.add(first + tree.parent(point));
        segments.add(first + point);
      }
      double halfway = Landmarks.mean(mesh, surfaces.rim(side)).plus(tip).dot(axes.up()) / 2;
      for (int end : tree.ends()) {
        boolean basal = points.get(first + end).dot(axes.up()) > halfway;
        ends.add(new End(first + end, PurkinjeGroup.of(side, basal)));
      }
    }
    double[] coordinates = new double[3 * points.size()];
    for (int point = 0; point < points.size(); point++) {
      points.get(point).store(coordinates, point);
    }
    return new PurkinjeNetwork(coordinates, segments.toIntArray(), List.copyOf(ends));
  }

  /** The positions of one group's ends. */
  public List<Vec3> endsOf(PurkinjeGroup group) {
    return ends.stream()
        .filter(end -> end.group() == group)
        .map(end -> Vec3.at(coordinates, end.point()))
        .toList();
  }

  /** The point of the left endocardium, just below the base, that lies straight to the right. */
  private static Vec3 highOnSeptum(Mesh mesh, Surfaces surfaces, Axes axes) {
    Vec3 start = axes.base().minus(axes.up().times(BASAL_MARGIN * axes.length()));
    return Landmarks.least(
        mesh, surfaces.nodes(Surface.LV), point -> point.minus(start).unit().dot(axes.left()));
  }

  private static void checkRoot(Side side, Vec3 chosen, Vec3 nearest, Axes axes) {
    if (chosen.distance(nearest) > ROOT_REACH * axes.length()) {
      String name = side.name().toLowerCase(Locale.ROOT);
      throw new AnatomyException(
          "purkinje.roots." + name,
          "%s is far from the %s endocardium, whose nearest point is %s"
              .formatted(chosen.inCm(), name, nearest.inCm()));
    }
  }
}
