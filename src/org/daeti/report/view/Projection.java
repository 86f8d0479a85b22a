package org.daeti.report.view;

import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import java.util.List;
import java.util.stream.DoubleStream;
import org.daeti.mesh.Boundary;
import org.daeti.mesh.Elements;
import org.daeti.mesh.Mesh;
import org.daeti.mesh.Vec3;
import org.daeti.report.page.View;

/**
 * Which nodes each pixel of a view shows. It is found once for a mesh; each map or snapshot then
 * costs one pass over the pixels.
 *
 * @param nodes {@link #CORNERS} for each pixel
 * @param weights one for each of {@code nodes}; all zero where there is no tissue
 * @param depths of the tissue at each pixel
 */
public record Projection(View view, Frame frame, int[] nodes, float[] weights, double[] depths) {
  static final int CORNERS = 4;

  /** How far, in cm, a line that runs on a surface may dip under it and still be seen. */
  private static final double GRAZING = 0.15;

  /** The views of some cameras, all at one scale, the largest {@code side} pixels across. */
  public static List<Projection> of(Mesh mesh, List<Camera> cameras, int side) {
    Elements skin = mesh.dimension() == 3 ? Boundary.of(mesh).faces() : mesh.elements();
    int[] outer = skin.usedNodes();
    List<Frame> frames = cameras.stream().map(camera -> Frame.of(mesh, outer, camera)).toList();
    double cmPerPixel = frames.stream().mapToDouble(Frame::longestSide).max().orElseThrow() / side;
    return frames.stream()
        .map(frame -> new Rasteriser(mesh, frame, cmPerPixel).draw(skin))
        .toList();
  }

  /** x and y in pixels of both ends of each line that tissue does not hide, nor the cut take. */
  public double[] visible(Mesh lines) {
    DoubleArrayList ends = new DoubleArrayList();
    for (int line = 0; line < lines.elementCount(); line++) {
      Vec3 from =
          frame.place(lines.position(lines.elements().node(line, 0)), view.width(), view.height());
      Vec3 to =
          frame.place(lines.position(lines.elements().node(line, 1)), view.width(), view.height());
      if (isVisible(from) && isVisible(to)) {
        DoubleStream.of(from.x(), from.y(), to.x(), to.y())
            .forEach(at -> ends.add(Math.rint(10 * at) / 10));
      }
    }
    return ends.toDoubleArray();
  }

  private boolean isVisible(Vec3 point) {
    boolean inside =
        point.x() >= 0 && point.x() < view.width() && point.y() >= 0 && point.y() < view.height();
    return inside
        && point.z() <= frame.camera().cut()
        && point.z() + GRAZING >= depths[((int) point.y()) * view.width() + (int) point.x()];
  }

  /** A nodal field at the pixels; NaN where most of the weight is on nodes that are NaN. */
  public double[] sample(double[] field) {
    double[] pixels = new double[nodes.length / CORNERS];
    for (int pixel = 0; pixel < pixels.length; pixel++) {
      double sum = 0;
      double known = 0;
      for (int i = CORNERS * pixel; i < CORNERS * (pixel + 1); i++) {
        double value = field[nodes[i]];
        if (!Double.isNaN(value)) {
          sum += weights[i] * value;
          known += weights[i];
        }
      }
      pixels[pixel] = known > 0.5 ? sum / known : Double.NaN;
    }
    return pixels;
  }
}
