package org.daeti.anatomy;

import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.daeti.anatomy.FiberAngles.Span;
import org.daeti.mesh.Mesh;
import org.daeti.mesh.Vec3;

/** Hearts and settings that the tests share. */
final class Hearts {
  static final Mesh SWINE = SwineVentricles.mesh(0.25);
  static final TreeShape TREE = new TreeShape(20, 0.6, 15, 0.1);
  static final FiberAngles ANGLES =
      new FiberAngles(new Span(60, -60), new Span(90, -25), new Span(90, 0), 0, new Span(0, 0));

  private Hearts() {}

  static Map<Surface, int[]> tags(Surface... surfaces) {
    Map<Surface, int[]> tags = new EnumMap<>(Surface.class);
    List.of(surfaces).forEach(surface -> tags.put(surface, SWINE.nodesOf(surface.key())));
    return tags;
  }

  static Map<Surface, int[]> allTags() {
    return tags(Surface.BASE, Surface.EPI, Surface.LV, Surface.RV);
  }

  static Anatomy anatomy(Mesh mesh, Map<Surface, int[]> tags) {
    Surfaces surfaces = new Surfaces(mesh, tags);
    return new Anatomy(mesh, surfaces, Axes.of(mesh, surfaces, null));
  }

  static int[] nodes(Mesh mesh, Predicate<Vec3> test) {
    return IntStream.range(0, mesh.nodeCount()).filter(n -> test.test(mesh.position(n))).toArray();
  }

  static Mesh moved(Mesh mesh, UnaryOperator<Vec3> motion) {
    double[] coordinates = new double[mesh.coordinates().length];
    for (int node = 0; node < mesh.nodeCount(); node++) {
      motion.apply(mesh.position(node)).store(coordinates, node);
    }
    return Mesh.of(coordinates, mesh.elements());
  }

  /** A turn by 110 degrees about an oblique axis. */
  static Vec3 turn(Vec3 vector) {
    Vec3 axis = new Vec3(1, 2, -2).unit();
    Vec3 across = Landmarks.across(vector, axis);
    return vector.minus(across).plus(Landmarks.turned(across, axis.cross(across), 110));
  }

  static Vec3 mirror(Vec3 vector) {
    return new Vec3(vector.x(), -vector.y(), vector.z());
  }

  /** The helix angle in degrees about the z axis, for a wall that runs along it. */
  static double helix(Vec3 fiber, Vec3 position) {
    Vec3 round = new Vec3(-position.y(), position.x(), 0).unit();
    return Math.toDegrees(Math.atan(fiber.z() / fiber.dot(round)));
  }
}
