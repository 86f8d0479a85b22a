package org.daeti.cell.compile.limits;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import org.daeti.cell.compile.Kernel;
import org.daeti.cell.compile.SplitStepper;

/** One beat of one cell from its initial state, stepped much as the solver steps a node. */
final class TrialBeat {
  /** In mV/ms. Cells that rise or fall faster are in their upstroke. */
  private static final double FAST_RISE = 1;

  private static final double FAST_FALL = 5;

  /** The stimulus is enough to lift the cell to this potential, past any threshold. */
  private static final double STIMULATED_MV = -35;

  private static final int STIMULATED_PERIODS = 2;

  /**
   * How to step. Each period is cut into equal steps, unless a macro step covers several.
   *
   * @param period the time between samples, in ms
   * @param fastStep the longest step in the stimulus and the upstroke
   * @param slowStep the longest step otherwise, given the time since the upstroke
   * @param hold if above 1, fast steps are a {@link SplitStepper}'s, this many to a hold
   * @param calmStep the longest macro step
   */
  record Plan(
      double period,
      double fastStep,
      DoubleUnaryOperator slowStep,
      boolean midpoint,
      int hold,
      double calmStep) {
    Plan(double period, double fastStep, DoubleUnaryOperator slowStep, boolean midpoint) {
      this(period, fastStep, slowStep, midpoint, 1, 0);
    }

    static Plan even(double period, double dt) {
      return new Plan(period, dt, since -> dt, false);
    }

    Plan split(int steps) {
      return new Plan(period, fastStep, slowStep, midpoint, steps, calmStep);
    }

    Plan calm(double newPeriod, double step) {
      return new Plan(newPeriod, fastStep, slowStep, midpoint, hold, step);
    }

    /** With all steps but the fast ones so many times longer. */
    Plan stretched(double times) {
      DoubleUnaryOperator slow = since -> times * slowStep.applyAsDouble(since);
      return new Plan(times * period, fastStep, slow, midpoint, hold, times * calmStep);
    }
  }

  private final Kernel kernel;
  private final Plan plan;
  private final double[] tile;
  private final double[] trace;

  /** By their step; negative for fast steps. */
  private final Map<Double, Kernel.Stepper> steppers = new HashMap<>();

  private final double[] lastHoldChange = new double[1];
  private double peak = Double.NEGATIVE_INFINITY;
  private double travel;
  private double noted;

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
    noted = tile[0];
    double stimulus = Math.max(0, STIMULATED_MV - tile[0]) / (STIMULATED_PERIODS * plan.period);
    double rise = 0;
    double riseBefore = 0;
    double sinceUpstroke = 0;
    int last = 1;
    int beforeLast = 1;
    for (int k = 0; k < trace.length - 1; k += last) {
      tile[kernel.states() * Kernel.STRIDE] = k < STIMULATED_PERIODS ? stimulus : 0;
      boolean rising = k < STIMULATED_PERIODS || rise > FAST_RISE;
      sinceUpstroke = rising ? 0 : sinceUpstroke + last * plan.period;
      boolean fast = rising || rise < -FAST_FALL;
      double calm = fast ? 0 : Math.min(plan.calmStep, Kernel.calmStep(sinceUpstroke, rise));
      int room = Math.min(2 * last, trace.length - 1 - k);
      int periods = Math.max(1, Math.min(room, (int) (calm / plan.period + 1e-9)));
      double expected = rise + (rise - riseBefore) * (last + periods) / (beforeLast + last);
      riseBefore = rise;
      rise =
          periods > 1
              ? takeMacroStep(periods * plan.period, expected)
              : takePeriod(fast, sinceUpstroke);
      for (int i = 1; i <= periods; i++) {
        trace[k + i] = tile[0] - (tile[0] - trace[k]) * (periods - i) / periods;
      }
      beforeLast = last;
      last = periods;
    }
  }

  /** Moves the potential at the expected slope, and returns the membrane's true one. */
  private double takeMacroStep(double dt, double expected) {
    double end = tile[0] + dt * expected;
    double middle = (tile[0] + end) / 2;
    tile[0] = middle;
    stepper(dt, /* fast= */ false).advance(tile, 1, 1);
    double slope = (tile[0] - middle) / dt;
    tile[0] = end;
    note();
    return slope;
  }

  /** Returns the mean slope. */
  private double takePeriod(boolean fast, double sinceUpstroke) {
    double start = tile[0];
    double longest = fast ? plan.fastStep : plan.slowStep.applyAsDouble(sinceUpstroke);
    int steps = (int) Math.ceil(plan.period / longest - 1e-9);
    if (fast && plan.hold > 1) {
      takeHolds(steps / plan.hold);
    } else {
      Kernel.Stepper stepper = stepper(plan.period / steps, fast);
      for (int step = 0; step < steps; step++) {
        stepper.advance(tile, 1, 1);
        note();
      }
    }
    return (tile[0] - start) / plan.period;
  }

  private void takeHolds(int holds) {
    SplitStepper stepper = kernel.splitStepper(plan.fastStep, plan.hold);
    double[] held = new double[1];
    for (int hold = 0; hold < holds; hold++) {
      double start = tile[0];
      stepper.stepSlowCurrents(tile, 1, lastHoldChange, held);
      for (int step = 0; step < plan.hold; step++) {
        stepper.advance(tile, 1, held);
        note();
      }
      lastHoldChange[0] = tile[0] - start;
    }
  }

  private Kernel.Stepper stepper(double dt, boolean fast) {
    return steppers.computeIfAbsent(
        fast ? -dt : dt,
        key -> plan.midpoint && !fast ? kernel.midpointStepper(dt) : kernel.stepper(dt));
  }

  private void note() {
    peak = Math.max(peak, tile[0]);
    travel += Math.abs(tile[0] - noted);
    noted = tile[0];
  }
}
