package org.daeti.report.view;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import org.daeti.mesh.Mesh;
import org.daeti.mesh.Vec3;
import org.daeti.report.page.ChartAxis;

/** The rectangle, in cm, that a mesh fills before a camera. */
public record Frame(Camera camera, double left, double top, double width, double height) {
  static Frame of(Mesh mesh, int[] nodes, Camera camera) {
    DoubleSummaryStatistics across = extent(mesh, nodes, camera.right());
    DoubleSummaryStatistics upwards = extent(mesh, nodes, camera.up());
    return new Frame(
        camera,
        across.getMin(),
        upwards.getMax(),
        across.getMax() - across.getMin(),
        upwards.getMax() - upwards.getMin());
  }

  /** A point as pixels from the left, pixels from the top, and depth in cm. */
  Vec3 place(Vec3 point, int columns, int rows) {
    return new Vec3(
        (point.dot(camera.right()) - left) * columns / Math.max(width, 1e-12),
        (top - point.dot(camera.up())) * rows / Math.max(height, 1e-12),
        camera.depth(point));
  }

  double longestSide() {
    return Math.max(width, height);
  }

  /** The axes of a flat picture whose sides run along the mesh's own; otherwise none. */
  List<ChartAxis> axes() {
    int across = axisAlong(camera.right());
    int upwards = axisAlong(camera.up());
    return across < 0 || upwards < 0
        ? List.of()
        : List.of(
            axis(across).between(left, left + width), axis(upwards).between(top - height, top));
  }

  private static ChartAxis axis(int index) {
    return ChartAxis.linear(Cameras.AXIS_NAMES.get(index) + " (cm)");
  }

  private static int axisAlong(Vec3 direction) {
    // Adding zero makes -0.0 equal to 0.0.
    return Cameras.AXES.indexOf(direction.plus(Vec3.ZERO));
  }

  private static DoubleSummaryStatistics extent(Mesh mesh, int[] nodes, Vec3 direction) {
    return Arrays.stream(nodes)
        .mapToDouble(node -> mesh.position(node).dot(direction))
        .summaryStatistics();
  }
}
