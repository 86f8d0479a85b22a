package org.daeti.protocol;

import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.daeti.fem.Conductivity;
import org.daeti.mesh.Grid;
import org.daeti.mesh.Mesh;
import org.daeti.mesh.Vec3;
import org.daeti.solver.CellKind;
import org.daeti.solver.Monodomain;
import org.daeti.solver.Numerics;
import org.daeti.solver.Observer;
import org.daeti.solver.Solver;
import org.daeti.solver.Stimulus;
import org.daeti.solver.subgrid.Curve;

/**
 * A wave down a cable with D = 1, in which lengths are in ms^1/2: when each node rose through a
 * level, and the upstroke of one far along.
 */
final class Cable implements Observer {
  /**
   * @param electrode how many nodes the pulse reaches
   * @param amplitude in pA/pF, for {@code pulse} ms
   * @param patience the wave is blocked once no node has fired for so many ms
   */
  record Layout(
      int cells, double spacing, int electrode, double amplitude, double pulse, double patience) {}

  private final Layout layout;
  private final double level;
  private final double[] arrival;
  private final double[] lastTime;
  private final double[] lastV;
  private final DoubleArrayList times = new DoubleArrayList();
  private final DoubleArrayList peaks = new DoubleArrayList();
  private double latest;
  private double now;
  private double peak = Double.NEGATIVE_INFINITY;

  private Cable(Layout layout, double level) {
    this.layout = layout;
    this.level = level;
    arrival = new double[layout.cells + 1];
    Arrays.fill(arrival, Double.NaN);
    lastTime = new double[arrival.length];
    lastV = new double[arrival.length];
  }

  static Cable run(CellKind cell, Numerics numerics, Layout layout, double level) {
    Mesh mesh = new Grid(layout.cells, 0, 0, new Vec3(layout.spacing, 0, 0)).mesh();
    int[] electrode = IntStream.range(0, layout.electrode).toArray();
    Monodomain problem =
        Monodomain.of(
            mesh,
            Conductivity.isotropic(layout.cells, 1),
            List.of(cell),
            new int[mesh.nodeCount()],
            List.of(Stimulus.single(electrode, layout.amplitude, 0, layout.pulse)));
    Cable cable = new Cable(layout, level);
    Solver.solve(
        problem,
        numerics.stepping(problem.discretisation().stableStep(), List.of(cell.kernel())),
        layout.patience * layout.cells,
        1,
        List.of(cable));
    return cable;
  }

  /** The node whose upstroke is kept: far from the electrode, and clear of the end. */
  static int watched(int cells) {
    return 2 * cells / 3;
  }

  boolean conducted() {
    return !Double.isNaN(arrival[layout.cells]);
  }

  /** In ms; NaN if the wave did not get there. */
  double arrival(int node) {
    return arrival[node];
  }

  /** Between two nodes; 0 if the wave did not get through the cable. */
  double speed(int from, int to) {
    return conducted() ? (to - from) * layout.spacing / (arrival[to] - arrival[from]) : 0;
  }

  /** The watched node's highest potential so far, against the time since it fired. */
  Curve upstroke() {
    double fired = arrival[watched(layout.cells)];
    return new Curve(
        times.doubleStream().map(time -> time - fired).toArray(), peaks.toDoubleArray());
  }

  double peak() {
    return peak;
  }

  @Override
  public void start(double[] v) {
    System.arraycopy(v, 0, lastV, 0, v.length);
  }

  @Override
  public void observeNodes(double time, double[] v, int[] nodes, int count) {
    for (int k = 0; k < count; k++) {
      int i = nodes[k];
      if (v[i] >= level && lastV[i] < level && Double.isNaN(arrival[i])) {
        arrival[i] = time - (time - lastTime[i]) * (v[i] - level) / (v[i] - lastV[i]);
        latest = time;
      }
      if (i == watched(layout.cells) && time > lastTime[i]) {
        peak = Math.max(peak, v[i]);
        times.add(time);
        peaks.add(peak);
      }
      lastTime[i] = time;
      lastV[i] = v[i];
    }
  }

  @Override
  public void observeStep(double time, double[] v) {
    now = time;
  }

  @Override
  public boolean wantsToStop() {
    return conducted() || now > latest + layout.patience;
  }
}
