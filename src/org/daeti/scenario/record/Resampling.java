package org.daeti.scenario.record;

import java.util.Arrays;
import java.util.Objects;
import java.util.stream.IntStream;
import org.daeti.mesh.Bounds;
import org.daeti.mesh.Grid;
import org.daeti.mesh.NodeIndex;
import org.daeti.mesh.Vec3;

/** Reads a field of one run's mesh at the nodes of another's; NaN at those outside it. */
interface Resampling {
  /** The nearest node stands in if it is within this share of the mesh's size. */
  double NEAR = 0.02;

  /** As a share of an element. */
  double ROUNDING = 1e-6;

  double[] apply(double[] field);

  /**
   * Boxes are interpolated. Other meshes give their nearest node: after refinement, the same one.
   */
  static Resampling of(Comparand from, Comparand onto) {
    if (Objects.equals(from.grid(), onto.grid())
        && Arrays.equals(from.coordinates(), onto.coordinates())) {
      return field -> field;
    }
    double[] points = onto.grid() == null ? onto.coordinates() : onto.grid().mesh().coordinates();
    int count = points.length / 3;
    Grid grid = from.grid();
    if (grid != null) {
      return field ->
          IntStream.range(0, count)
              .mapToDouble(point -> interpolate(grid, field, Vec3.at(points, point)))
              .toArray();
    }
    double[] nodes = from.coordinates();
    NodeIndex index = NodeIndex.of(nodes);
    double reach =
        NEAR * Bounds.of(nodes, IntStream.range(0, nodes.length / 3).toArray()).longestSide();
    int[] nearest = new int[count];
    for (int point = 0; point < count; point++) {
      int node = index.nearest(Vec3.at(points, point));
      nearest[point] = Vec3.at(nodes, node).distance(Vec3.at(points, point)) <= reach ? node : -1;
    }
    return field ->
        Arrays.stream(nearest).mapToDouble(node -> node < 0 ? Double.NaN : field[node]).toArray();
  }

  private static double interpolate(Grid grid, double[] field, Vec3 point) {
    int[] cells = {grid.cellsX(), grid.cellsY(), grid.cellsZ()};
    double[] steps = {
      point.x() / grid.spacing().x(), point.y() / grid.spacing().y(), point.z() / grid.spacing().z()
    };
    double sum = 0;
    double total = 0;
    for (int corner = 0; corner < 1 << grid.dimension(); corner++) {
      double weight = 1;
      int node = 0;
      for (int axis = grid.dimension() - 1; axis >= 0; axis--) {
        if (steps[axis] < -ROUNDING || steps[axis] > cells[axis] + ROUNDING) {
          return Double.NaN;
        }
        int place = Math.min((int) steps[axis], cells[axis] - 1) + ((corner >> axis) & 1);
        weight *= 1 - Math.abs(steps[axis] - place);
        node = node * (cells[axis] + 1) + place;
      }
      // A corner that does not count must not spoil the value by having none.
      if (weight > ROUNDING) {
        sum += weight * field[node];
        total += weight;
      }
    }
    return sum / total;
  }
}
