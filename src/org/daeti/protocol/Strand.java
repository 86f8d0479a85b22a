package org.daeti.protocol;

import java.util.List;
import java.util.function.DoubleFunction;
import java.util.stream.IntStream;
import org.daeti.cell.Potentials;
import org.daeti.fem.Conductivity;
import org.daeti.mesh.Grid;
import org.daeti.mesh.Mesh;
import org.daeti.mesh.Vec3;
import org.daeti.solver.CellKind;
import org.daeti.solver.Monodomain;
import org.daeti.solver.Observer;
import org.daeti.solver.Solver;
import org.daeti.solver.Stepping;
import org.daeti.solver.Stimulus;
import org.daeti.tissue.Diffusivity;

/**
 * A strip of tissue one element wide, on which the speed of a plane wave is measured. It has the
 * dimension of the mesh that it stands for, so that a method takes the same steps on both.
 *
 * @param spacing the element's size along the fibers, across them, and in the third direction
 * @param stepping the method's steps, given the strip's dt_s
 */
public record Strand(
    CellKind cell, int dimension, Vec3 spacing, DoubleFunction<Stepping> stepping) {
  /** Distances are in lengths of sqrt(D * 1 ms), about the width of a wavefront. */
  private static final double LENGTH = 36;

  private static final int LEAST_CELLS = 40;
  private static final double ELECTRODE = 0.12;
  private static final double MEASURED_FROM = 0.4;
  private static final double MEASURED_TO = 0.8;
  private static final double PULSE_DURATION = 2;
  private static final double PULSE_AMPLITUDE = 50;

  /** A wave that takes this many times longer than expected counts as blocked. */
  private static final double PATIENCE = 4;

  /**
   * The speed in cm/ms of a wave along or across the fibers; 0 if it is blocked.
   *
   * @param expected roughly that speed
   */
  double speed(Diffusivity diffusivity, boolean across, double expected) {
    double coefficient = across ? diffusivity.across() : diffusivity.along();
    double edge = across ? spacing.y() : spacing.x();
    double width = across ? spacing.x() : spacing.y();
    int cells = (int) Math.max(LEAST_CELLS, LENGTH * Math.sqrt(coefficient) / edge);
    Vec3 size = new Vec3(edge, dimension > 1 ? width : 0, dimension > 2 ? spacing.z() : 0);
    Mesh mesh = new Grid(cells, dimension > 1 ? 1 : 0, dimension > 2 ? 1 : 0, size).mesh();
    Vec3 fiber = across ? new Vec3(0, 1, 0) : new Vec3(1, 0, 0);
    int[] electrode =
        IntStream.range(0, mesh.nodeCount())
            .filter(node -> node % (cells + 1) <= ELECTRODE * cells)
            .toArray();
    Monodomain strip =
        Monodomain.of(
            mesh,
            Conductivity.uniform(cells, diffusivity.along(), diffusivity.across(), fiber),
            List.of(cell),
            new int[mesh.nodeCount()],
            List.of(Stimulus.single(electrode, PULSE_AMPLITUDE, 0, PULSE_DURATION)));
    Arrivals arrivals = new Arrivals((int) (MEASURED_FROM * cells), (int) (MEASURED_TO * cells));
    double duration = PULSE_DURATION + PATIENCE * cells * edge / expected;
    Solver.solve(
        strip, stepping.apply(strip.discretisation().stableStep()), duration, 1, List.of(arrivals));
    return arrivals.wantsToStop() ? edge / arrivals.msPerNode() : 0;
  }

  /** The times at which a row of nodes fires. */
  private static final class Arrivals implements Observer {
    private final int first;
    private final double[] arrival;
    private final double[] lastTime;
    private final double[] lastV;
    private int arrived;

    Arrivals(int first, int end) {
      this.first = first;
      arrival = new double[end - first];
      lastTime = arrival.clone();
      lastV = arrival.clone();
    }

    @Override
    public void observeNodes(double time, double[] v, int[] nodes, int count) {
      for (int k = 0; k < count; k++) {
        int i = nodes[k] - first;
        if (i >= 0 && i < arrival.length && arrival[i] == 0) {
          double now = v[nodes[k]];
          if (now >= Potentials.FIRED) {
            arrival[i] = time - (time - lastTime[i]) * (now - Potentials.FIRED) / (now - lastV[i]);
            arrived++;
          }
          lastTime[i] = time;
          lastV[i] = now;
        }
      }
    }

    @Override
    public boolean wantsToStop() {
      return arrived == arrival.length;
    }

    /** The mean over many pairs of nodes, which evens out where the time steps fall. */
    double msPerNode() {
      int pairs = arrival.length / 3;
      int apart = arrival.length - pairs;
      double sum = 0;
      for (int i = 0; i < pairs; i++) {
        sum += arrival[i + apart] - arrival[i];
      }
      return sum / pairs / apart;
    }
  }
}
