package org.daeti.cell.compile;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;

/** One beat of one cell from its initial state, stepped much as the solver steps a node. */
final class TrialBeat {
  /** In mV/ms. Cells that rise or fall faster are in their upstroke. */
  private static final double FAST_RISE = 1;

  private static final double FAST_FALL = 5;

  /** The stimulus is enough to lift the cell to this potential, past any threshold. */
  private static final double STIMULATED_MV = -35;

  private static final int STIMULATED_PERIODS = 2;

  /**
   * How to step. Each period is cut into equal steps.
   *
   * @param period the time between samples, in ms
   * @param fastStep the longest step in the stimulus and the upstroke
   * @param slowStep the longest step otherwise, given the time since the upstroke
   */
  record Plan(double period, double fastStep, DoubleUnaryOperator slowStep, boolean centred) {
    static Plan even(double period, double dt) {
      return new Plan(period, dt, since -> dt, false);
    }
  }

  private final Kernel kernel;
  private final Plan plan;
  private final double[] tile;
  private final double[] trace;

  /** By their number of steps in a period; negative for fast steps. */
  private final Map<Integer, Kernel.Stepper> steppers = new HashMap<>();

  private double peak = Double.NEGATIVE_INFINITY;
  private double travel;

  TrialBeat(Kernel kernel, Plan plan, double duration) {
    this.kernel = kernel;
    this.plan = plan;
    tile = kernel.newTile();
    double[] initial = kernel.initialState();
    for (int s = 0; s < initial.length; s++) {
      tile[s * Kernel.STRIDE] = initial[s];
    }
    trace = new double[(int) (duration / plan.period) + 1];
    run();
  }

  /** The highest potential, or NaN if the cell diverged. */
  double peak() {
    return peak;
  }

  /** How far the potential went, up and down together. An unstable step shows here first. */
  double travel() {
    return travel;
  }

  /** When the potential has come nine tenths of the way back, or else the end of the trace. */
  double repolarisation() {
    double level = trace[0] + (Arrays.stream(trace).max().orElseThrow() - trace[0]) / 10;
    for (int k = 1; k < trace.length; k++) {
      if (trace[k - 1] > level && trace[k] <= level) {
        return plan.period * (k - (level - trace[k]) / (trace[k - 1] - trace[k]));
      }
    }
    return plan.period * (trace.length - 1);
  }

  /**
   * Whether each sample is near that of a beat of the same period, in potential or else in time.
   */
  boolean follows(TrialBeat reference, double mv, double ms) {
    double[] truth = reference.trace;
    for (int k = 1; k < trace.length - 1; k++) {
      double slope = Math.abs(truth[k + 1] - truth[k - 1]) / (2 * plan.period);
      boolean near = Math.abs(trace[k] - truth[k]) <= mv + ms * slope;
      if (!near) {
        return false;
      }
    }
    return true;
  }

  private void run() {
    trace[0] = tile[0];
    double stimulus = Math.max(0, STIMULATED_MV - tile[0]) / (STIMULATED_PERIODS * plan.period);
    double rise = 0;
    double sinceUpstroke = 0;
    for (int k = 0; k < trace.length - 1; k++) {
      tile[kernel.states() * Kernel.STRIDE] = k < STIMULATED_PERIODS ? stimulus : 0;
      boolean rising = k < STIMULATED_PERIODS || rise > FAST_RISE;
      sinceUpstroke = rising ? 0 : sinceUpstroke + plan.period;
      boolean fast = rising || rise < -FAST_FALL;
      takePeriod(fast ? plan.fastStep : plan.slowStep.applyAsDouble(sinceUpstroke), fast);
      trace[k + 1] = tile[0];
      rise = (trace[k + 1] - trace[k]) / plan.period;
    }
  }

  private void takePeriod(double longest, boolean fast) {
    int steps = (int) Math.ceil(plan.period / longest - 1e-9);
    double dt = plan.period / steps;
    Kernel.Stepper stepper =
        steppers.computeIfAbsent(
            fast ? -steps : steps,
            key -> plan.centred && !fast ? kernel.centredStepper(dt) : kernel.stepper(dt));
    for (int step = 0; step < steps; step++) {
      double before = tile[0];
      stepper.advance(tile, 1, 1);
      peak = Math.max(peak, tile[0]);
      travel += Math.abs(tile[0] - before);
    }
  }
}
