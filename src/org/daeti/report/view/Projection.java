package org.daeti.report.view;

import java.util.List;
import org.daeti.mesh.Boundary;
import org.daeti.mesh.Elements;
import org.daeti.mesh.Mesh;
import org.daeti.report.page.View;

/**
 * Which nodes each pixel of a view shows. It is found once for a mesh; each map or snapshot then
 * costs one pass over the pixels.
 *
 * @param nodes {@link #CORNERS} for each pixel
 * @param weights one for each of {@code nodes}; all zero where there is no tissue
 */
public record Projection(View view, int[] nodes, float[] weights) {
  static final int CORNERS = 4;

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
