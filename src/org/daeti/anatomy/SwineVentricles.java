package org.daeti.anatomy;

import java.util.EnumMap;
import java.util.Map;
import java.util.TreeMap;
import org.daeti.mesh.Boundary;
import org.daeti.mesh.Elements;
import org.daeti.mesh.Labels;
import org.daeti.mesh.Mesh;
import org.daeti.mesh.Vec3;

/**
 * Idealised ventricles of the size of a young pig's, cut at the base. The base lies in z = 0 and
 * the apex below it; x points to the left ventricle's free wall and y to the back.
 */
public final class SwineVentricles {
  /** The coarsest mean edge, in cm, that leaves a node inside the right free wall everywhere. */
  public static final double MAX_SPACING = 0.3;

  /** The finest mean edge, in cm, whose elements an array can list. */
  public static final double MIN_SPACING = 0.015;

  private static final double VOLUME = 122;
  private static final double AREA = 400;
  private static final double RADIUS = 6.6;

  private static final Solid LEFT_OUTER = Solid.ellipsoid(Vec3.ZERO, new Vec3(3, 3, 6.5));
  private static final Solid LEFT_CAVITY = Solid.ellipsoid(Vec3.ZERO, new Vec3(1.9, 1.9, 5.6));
  private static final Solid RIGHT_INNER =
      Solid.ellipsoid(new Vec3(-1.2, -0.1, 0), new Vec3(3.7, 2.9, 5.5));
  private static final Solid RIGHT_CAVITY = RIGHT_INNER.minus(LEFT_OUTER, 1.2);
  private static final Solid OUTER = LEFT_OUTER.union(RIGHT_INNER.grown(0.5), 0.4);
  private static final Solid WALL = OUTER.minus(LEFT_CAVITY, 0).minus(RIGHT_CAVITY, 0);

  private SwineVentricles() {}

  /** Tetrahedra with a mean edge close to {@code spacing} cm, and the four surfaces tagged. */
  public static Mesh mesh(double spacing) {
    if (!(spacing >= MIN_SPACING && spacing <= MAX_SPACING)) {
      throw new IllegalArgumentException("no ventricles at a spacing of " + spacing + " cm");
    }
    Mesh mesh = LatticeMesher.mesh(WALL, spacing / LatticeMesher.MEAN_EDGE, RADIUS);
    Elements faces = Boundary.of(mesh).faces();
    Map<Surface, Elements.Builder> sorted = new EnumMap<>(Surface.class);
    for (int face = 0; face < faces.count(); face++) {
      int[] nodes = faces.nodes(face);
      sorted
          .computeIfAbsent(
              surfaceAt(Landmarks.mean(mesh, nodes)), surface -> new Elements.Builder())
          .add(faces.type(face), nodes);
    }
    Map<String, Elements> surfaces = new TreeMap<>();
    sorted.forEach((surface, builder) -> surfaces.put(surface.key(), builder.build()));
    return mesh.withLabels(new Labels(Map.of(), Map.of(), surfaces));
  }

  /** About how many nodes {@link #mesh} makes, without making them. */
  public static long estimatedNodes(double spacing) {
    double edge = spacing / LatticeMesher.MEAN_EDGE;
    return Math.round(2 * (VOLUME + 0.35 * edge * AREA) / (edge * edge * edge));
  }

  /** About how many elements {@link #mesh} makes, without making them. */
  public static long estimatedElements(double spacing) {
    double edge = spacing / LatticeMesher.MEAN_EDGE;
    return Math.round(12 * VOLUME / (edge * edge * edge));
  }

  private static Surface surfaceAt(Vec3 point) {
    if (point.z() == 0) {
      return Surface.BASE;
    }
    double left = LEFT_CAVITY.distance(point);
    double right = RIGHT_CAVITY.distance(point);
    if (-OUTER.distance(point) < Math.min(left, right)) {
      return Surface.EPI;
    }
    return left < right ? Surface.LV : Surface.RV;
  }
}
