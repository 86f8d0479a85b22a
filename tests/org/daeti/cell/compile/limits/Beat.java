package org.daeti.cell.compile.limits;

import java.util.List;
import org.daeti.cell.Pulse;
import org.daeti.cell.compile.Kernel;
import org.daeti.fem.Conductivity;
import org.daeti.mesh.Grid;
import org.daeti.mesh.Vec3;
import org.daeti.protocol.SingleCell;
import org.daeti.solver.CellKind;
import org.daeti.solver.Method;
import org.daeti.solver.Monodomain;
import org.daeti.solver.Numerics;
import org.daeti.solver.Observer;
import org.daeti.solver.Solver;
import org.daeti.solver.Stepping;
import org.daeti.solver.Stimulus;

/** A cell's first beat as the real methods step it, measured apart from the search's own trials. */
final class Beat implements Observer {
  private static final double STIMULUS = 52;
  private static final double LONGEST_MS = 1500;
  private static final double DIASTOLE_MS = 150;

  double peak = Double.NEGATIVE_INFINITY;

  /** The time of 90% repolarisation; NaN if that never comes. */
  double end = Double.NaN;

  /** How far the potential went, up and down together, which an oscillation adds to. */
  double travel;

  private final double rest;
  private double lastTime;
  private double lastV;

  private Beat(Kernel kernel) {
    rest = kernel.initialState()[0];
    lastV = rest;
  }

  /** With fixed steps of 0.0005 ms for 20 ms and 0.004 ms after, whatever the kernel's limits. */
  static Beat exact(Kernel kernel) {
    Beat beat = new Beat(kernel);
    double[] tile = kernel.newTile();
    double[] initial = kernel.initialState();
    for (int s = 0; s < initial.length; s++) {
      tile[s * Kernel.STRIDE] = initial[s];
    }
    Kernel.Stepper early = kernel.stepper(0.0005);
    for (int i = 1; i <= 40_000; i++) {
      tile[initial.length * Kernel.STRIDE] = i <= 2000 ? STIMULUS : 0;
      early.advance(tile, 1, 1);
      beat.add(i * 0.0005, tile[0]);
    }
    Kernel.Stepper late = kernel.stepper(0.004);
    for (int i = 1; beat.lastTime < LONGEST_MS && !beat.wantsToStop(); i++) {
      late.advance(tile, 1, 1);
      beat.add(20 + i * 0.004, tile[0]);
    }
    return beat;
  }

  static Beat alone(Kernel kernel) {
    Beat beat = new Beat(kernel);
    SingleCell.adaptive(kernel)
        .run(
            kernel.initialState(),
            List.of(new Pulse(0, 1, STIMULUS)),
            LONGEST_MS,
            (time, state) -> {
              beat.add(time, state[0]);
              return !beat.wantsToStop();
            });
    return beat;
  }

  /** At the method's default steps, on two nodes that are stimulated together. */
  static Beat inTissue(Kernel kernel, Method method) {
    Monodomain problem =
        Monodomain.of(
            new Grid(1, 0, 0, new Vec3(0.05, 0, 0)).mesh(),
            Conductivity.uniform(1, 0.001, 0.001, new Vec3(1, 0, 0)),
            List.of(new CellKind(kernel, kernel.initialState())),
            new int[2],
            List.of(Stimulus.single(new int[] {0, 1}, STIMULUS, 0, 1)));
    double stableStep = problem.discretisation().stableStep();
    Stepping stepping = Numerics.of(method).stepping(stableStep, List.of(kernel));
    Beat beat = new Beat(kernel);
    Solver.solve(problem, stepping, LONGEST_MS, 1, List.of(beat));
    return beat;
  }

  @Override
  public void observeNodes(double time, double[] v, int[] nodes, int count) {
    add(time, v[nodes[0]]);
  }

  @Override
  public boolean wantsToStop() {
    return lastTime > end + DIASTOLE_MS;
  }

  private void add(double time, double v) {
    peak = Math.max(peak, v);
    travel += Math.abs(v - lastV);
    double level = rest + (peak - rest) / 10;
    if (Double.isNaN(end) && lastV >= level && v < level) {
      end = time - (time - lastTime) * (level - v) / (lastV - v);
    }
    lastTime = time;
    lastV = v;
  }
}
