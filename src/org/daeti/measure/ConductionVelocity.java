package org.daeti.measure;

import java.util.function.IntPredicate;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.daeti.mesh.Location;
import org.daeti.mesh.Measures;
import org.daeti.mesh.Mesh;
import org.daeti.mesh.Vec3;
import org.jspecify.annotations.Nullable;

/** The speed of the first wave between two points, from the activation times round each. */
public final class ConductionVelocity {
  /** Without a myocyte at a point, those within this many element sizes stand in. */
  private static final double STAND_IN_REACH = 2.5;

  private static final double NEGLIGIBLE = 1e-6;

  private final Mesh mesh;
  private final double[] lat;
  private final IntPredicate excitable;

  /**
   * @param lat each node's activation time, or NaN
   * @param excitable the nodes whose times count: a fibroblast only follows its neighbours, and
   *     late
   */
  public ConductionVelocity(Mesh mesh, double[] lat, IntPredicate excitable) {
    this.mesh = mesh;
    this.lat = lat;
    this.excitable = excitable;
  }

  /** Whether the wave came to a point. */
  public boolean reached(Location point) {
    return arrival(point) != null;
  }

  /** In cm/ms, whichever way the wave ran; null if it missed a point or came to both at once. */
  public @Nullable Double between(Location from, Location to) {
    Arrival first = arrival(from);
    Arrival second = arrival(to);
    if (first == null || second == null || Math.abs(first.time - second.time) < NEGLIGIBLE) {
      return null;
    }
    Vec3 direction = position(to).minus(position(from)).unit();
    return Math.abs(second.place.minus(first.place).dot(direction) / (second.time - first.time));
  }

  /** The mean time and place of the activated myocytes that stand for a point. */
  private record Arrival(double time, Vec3 place) {}

  private @Nullable Arrival arrival(Location point) {
    Arrival own = mean(point.nodes(), point.weights());
    if (own != null) {
      return own;
    }
    Vec3 center = position(point);
    double reach =
        STAND_IN_REACH * Measures.longestEdge(mesh.coordinates(), mesh.elements(), point.element());
    boolean silentMyocyte =
        IntStream.range(0, point.nodes().length)
            .anyMatch(i -> point.weights()[i] > NEGLIGIBLE && excitable.test(point.nodes()[i]));
    int[] around =
        silentMyocyte
            ? point.nodes()
            : IntStream.range(0, mesh.nodeCount())
                .filter(node -> mesh.position(node).distance(center) <= reach)
                .toArray();
    return mean(around, DoubleStream.generate(() -> 1).limit(around.length).toArray());
  }

  private @Nullable Arrival mean(int[] nodes, double[] weights) {
    double total = 0;
    double time = 0;
    Vec3 place = Vec3.ZERO;
    for (int i = 0; i < nodes.length; i++) {
      if (excitable.test(nodes[i]) && !Double.isNaN(lat[nodes[i]])) {
        total += weights[i];
        time += weights[i] * lat[nodes[i]];
        place = place.plus(mesh.position(nodes[i]).times(weights[i]));
      }
    }
    return total > NEGLIGIBLE ? new Arrival(time / total, place.times(1 / total)) : null;
  }

  private Vec3 position(Location point) {
    Vec3 sum = Vec3.ZERO;
    for (int i = 0; i < point.nodes().length; i++) {
      sum = sum.plus(mesh.position(point.nodes()[i]).times(point.weights()[i]));
    }
    return sum;
  }
}
