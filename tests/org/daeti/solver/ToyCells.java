package org.daeti.solver;

import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.daeti.cell.compile.Kernel;
import org.daeti.fem.Conductivity;
import org.daeti.mesh.Mesh;
import org.daeti.mesh.Vec3;

/** One-variable membranes for which the monodomain equation has known solutions. */
record ToyCells(DoubleUnaryOperator rate) implements Kernel {
  /** No membrane current: pure diffusion, and a stimulus stays as charge. */
  static final ToyCells INERT = new ToyCells(v -> 0);

  /** Nagumo's cubic {@code k u (1 - u) (u - a)}, u running from 0 at -80 mV to 1 at 20 mV. */
  static final ToyCells BISTABLE =
      new ToyCells(v -> 100 * 10 * (v + 80) / 100 * (20 - v) / 100 * (v + 65) / 100);

  /** The speed of the bistable front, {@code sqrt(k D / 2) (1 - 2 a)}. */
  static double frontSpeed(double diffusion) {
    return Math.sqrt(10 * diffusion / 2) * (1 - 2 * 0.15);
  }

  static int[] nodes(Mesh mesh, Predicate<Vec3> where) {
    return IntStream.range(0, mesh.nodeCount()).filter(n -> where.test(mesh.position(n))).toArray();
  }

  /** Runs a problem and returns the last potential. */
  static double[] solve(Monodomain problem, Stepping stepping, double duration, int threads) {
    double[] last = new double[problem.nodeCount()];
    Observer keeper =
        new Observer() {
          @Override
          public void finish(double time, double[] v) {
            System.arraycopy(v, 0, last, 0, v.length);
          }
        };
    Solver.solve(problem, stepping, duration, threads, List.of(keeper));
    return last;
  }

  Monodomain on(Mesh mesh, Conductivity conductivity, Stimulus... stimuli) {
    return Monodomain.of(
        mesh,
        conductivity,
        List.of(new CellKind(this, initialState())),
        new int[mesh.nodeCount()],
        List.of(stimuli));
  }

  Stepping stepping(Method method, Monodomain problem) {
    return Numerics.of(method).stepping(problem.discretisation().stableStep(), List.of(this));
  }

  @Override
  public int states() {
    return 1;
  }

  @Override
  public double[] initialState() {
    return new double[] {-80};
  }

  @Override
  public double safeStep() {
    return 0.02;
  }

  @Override
  public double longestStep() {
    return 0.2;
  }

  @Override
  public boolean vectorised() {
    return false;
  }

  @Override
  public Stepper stepper(double dt) {
    return (tile, cells, steps) -> {
      for (int cell = 0; cell < cells; cell++) {
        for (int step = 0; step < steps; step++) {
          tile[cell] += dt * (rate.applyAsDouble(tile[cell]) + tile[STRIDE + cell]);
        }
      }
    };
  }
}
