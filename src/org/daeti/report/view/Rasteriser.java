package org.daeti.report.view;

import static org.daeti.report.view.Projection.CORNERS;

import java.util.Arrays;
import org.daeti.mesh.Elements;
import org.daeti.mesh.Mesh;
import org.daeti.mesh.Vec3;
import org.daeti.report.page.Raster;
import org.daeti.report.page.View;

/** Draws one view of a mesh with a depth buffer. It needs no display, fonts or graphics library. */
final class Rasteriser {
  /** Lets a pixel on an edge belong to both sides, whatever the rounding. */
  private static final double INSIDE = -1e-9;

  private static final Vec3 LAMP = new Vec3(-0.3, 0.45, 1).unit();
  private static final double AMBIENT = 0.55;

  /** What lies behind a cut is dimmed, so that the cut face stands out. */
  private static final double BEHIND_CUT = 0.82;

  private static final double LIGHT_STEP = 0.01;

  private final Mesh mesh;
  private final Frame frame;
  private final double cut;
  private final int width;
  private final int height;

  /** The {@link Frame#place} of each node. */
  private final double[] placed;

  private final double[] depths;
  private final int[] nodes;
  private final float[] weights;

  Rasteriser(Mesh mesh, Frame frame, double cmPerPixel) {
    this.mesh = mesh;
    this.frame = frame;
    cut = frame.camera().cut();
    width = Math.max(2, (int) Math.round(frame.width() / cmPerPixel));
    height = Math.max(2, (int) Math.round(frame.height() / cmPerPixel));
    placed = new double[3 * mesh.nodeCount()];
    for (int node = 0; node < mesh.nodeCount(); node++) {
      frame.place(mesh.position(node), width, height).store(placed, node);
    }
    depths = new double[width * height];
    Arrays.fill(depths, Double.NEGATIVE_INFINITY);
    nodes = new int[CORNERS * depths.length];
    weights = new float[CORNERS * depths.length];
  }

  /** Draws the faces of a solid and its cut, or the elements of any other mesh. */
  Projection draw(Elements skin) {
    for (int face = 0; face < skin.count(); face++) {
      int[] corners = skin.nodes(face);
      if (corners.length == 2) {
        line(corners);
      } else {
        face(corners);
      }
    }
    if (mesh.dimension() == 3 && frame.camera().isCut()) {
      for (int element = 0; element < mesh.elementCount(); element++) {
        section(element);
      }
    }
    Raster light = Raster.of(light(skin), LIGHT_STEP);
    String name = frame.camera().name();
    return new Projection(
        new View(name, width, height, light, frame.axes(), frame.width()),
        frame,
        nodes,
        weights,
        depths);
  }

  private void line(int... ends) {
    Vec3 start = at(ends[0]);
    Vec3 along = at(ends[1]).minus(start);
    double squared = Math.max(1e-12, along.x() * along.x() + along.y() * along.y());
    double radius = 2;
    scan(
        ends,
        radius,
        (pixel, x, y) -> {
          double projected = (x - start.x()) * along.x() + (y - start.y()) * along.y();
          double share = Math.min(1, Math.max(0, projected / squared));
          Vec3 nearest = start.plus(along.times(share));
          if (nearest.distance(new Vec3(x, y, nearest.z())) <= radius) {
            plot(pixel, nearest.z(), ends, 1 - share, share);
          }
        });
  }

  /** A quadrilateral is four triangles round its middle: two would streak along their diagonal. */
  private void face(int[] corners) {
    int count = corners.length;
    Vec3 middle =
        Arrays.stream(corners).mapToObj(this::at).reduce(Vec3.ZERO, Vec3::plus).times(1.0 / count);
    for (int side = 0; side < count; side++) {
      int from = side;
      int to = (side + 1) % count;
      Vec3 ab = at(corners[from]).minus(middle);
      Vec3 ac = at(corners[to]).minus(middle);
      double area = ab.cross(ac).z();
      scan(
          corners,
          0,
          (pixel, x, y) -> {
            double b = ((x - middle.x()) * ac.y() - (y - middle.y()) * ac.x()) / area;
            double c = ((y - middle.y()) * ab.x() - (x - middle.x()) * ab.y()) / area;
            if (b >= INSIDE && c >= INSIDE && 1 - b - c >= INSIDE) {
              double[] shares = new double[count];
              Arrays.fill(shares, (1 - b - c) / count);
              shares[from] += b;
              shares[to] += c;
              plot(pixel, middle.z() + b * ab.z() + c * ac.z(), corners, shares);
            }
          });
    }
  }

  /** Draws where the cut meets an element, which is split into tetrahedra at its first corner. */
  private void section(int element) {
    Elements elements = mesh.elements();
    if (elements.allCorners(element, node -> placed[3 * node + 2] < cut)
        || elements.allCorners(element, node -> placed[3 * node + 2] > cut)) {
      return;
    }
    int tip = elements.node(element, 0);
    for (int side = 0; side < elements.type(element).faceCount(); side++) {
      int[] face = elements.faceNodes(element, side);
      if (Arrays.stream(face).noneMatch(node -> node == tip)) {
        for (int i = 2; i < face.length; i++) {
          tetrahedron(tip, face[0], face[i - 1], face[i]);
        }
      }
    }
  }

  private void tetrahedron(int... corners) {
    Vec3 a = at(corners[0]);
    Vec3 ab = at(corners[1]).minus(a);
    Vec3 ac = at(corners[2]).minus(a);
    Vec3 ad = at(corners[3]).minus(a);
    double volume = ab.dot(ac.cross(ad));
    scan(
        corners,
        0,
        (pixel, x, y) -> {
          Vec3 offset = new Vec3(x, y, cut).minus(a);
          double b = offset.dot(ac.cross(ad)) / volume;
          double c = offset.dot(ad.cross(ab)) / volume;
          double d = offset.dot(ab.cross(ac)) / volume;
          plot(pixel, cut, corners, 1 - b - c - d, b, c, d);
        });
  }

  private interface PixelAction {
    void at(int pixel, double x, double y);
  }

  /** Visits the pixels whose centers lie in the box round some nodes. */
  private void scan(int[] corners, double margin, PixelAction action) {
    double left = width;
    double right = 0;
    double top = height;
    double bottom = 0;
    for (int node : corners) {
      left = Math.min(left, placed[3 * node] - margin);
      right = Math.max(right, placed[3 * node] + margin);
      top = Math.min(top, placed[3 * node + 1] - margin);
      bottom = Math.max(bottom, placed[3 * node + 1] + margin);
    }
    for (int row = Math.max(0, (int) top); row < Math.min(height, bottom); row++) {
      for (int column = Math.max(0, (int) left); column < Math.min(width, right); column++) {
        action.at(row * width + column, column + 0.5, row + 0.5);
      }
    }
  }

  /** Keeps a point if it is inside its element, behind the cut, and the nearest so far. */
  private void plot(int pixel, double depth, int[] corners, double... shares) {
    for (double share : shares) {
      if (Double.isNaN(share) || share < INSIDE) {
        return;
      }
    }
    if (depth > depths[pixel] && depth <= cut) {
      depths[pixel] = depth;
      for (int i = 0; i < CORNERS; i++) {
        nodes[CORNERS * pixel + i] = i < corners.length ? corners[i] : 0;
        weights[CORNERS * pixel + i] = i < corners.length ? (float) shares[i] : 0;
      }
    }
  }

  /** Flat tissue and cut faces are fully lit, so that their colours are the scale's. */
  private double[] light(Elements skin) {
    boolean cutOpen = frame.camera().isCut();
    boolean flat = mesh.dimension() == 1 || (!cutOpen && !frame.axes().isEmpty());
    double[] normals = flat ? new double[0] : normals(skin);
    double[] light = new double[depths.length];
    for (int pixel = 0; pixel < light.length; pixel++) {
      if (depths[pixel] == Double.NEGATIVE_INFINITY) {
        light[pixel] = Double.NaN;
      } else if (flat || depths[pixel] == cut) {
        light[pixel] = 1;
      } else {
        Vec3 normal = Vec3.ZERO;
        for (int i = CORNERS * pixel; i < CORNERS * (pixel + 1); i++) {
          normal = normal.plus(Vec3.at(normals, nodes[i]).times(weights[i]));
        }
        double facing = Math.abs(normal.dot(LAMP)) / Math.max(normal.length(), 1e-300);
        light[pixel] = (AMBIENT + (1 - AMBIENT) * facing) * (cutOpen ? BEHIND_CUT : 1);
      }
    }
    return light;
  }

  /** For each node, the sum of its faces' normals, in the camera's directions. */
  private double[] normals(Elements skin) {
    Camera camera = frame.camera();
    double[] normals = new double[placed.length];
    for (int face = 0; face < skin.count(); face++) {
      int[] corners = skin.nodes(face);
      Vec3 a = mesh.position(corners[0]);
      Vec3 world = mesh.position(corners[1]).minus(a).cross(mesh.position(corners[2]).minus(a));
      Vec3 normal =
          new Vec3(world.dot(camera.right()), world.dot(camera.up()), camera.depth(world));
      // Only a solid's faces all point the same way.
      Vec3 turned = mesh.dimension() == 2 && normal.z() < 0 ? normal.times(-1) : normal;
      for (int node : corners) {
        Vec3.at(normals, node).plus(turned).store(normals, node);
      }
    }
    return normals;
  }

  private Vec3 at(int node) {
    return Vec3.at(placed, node);
  }
}
