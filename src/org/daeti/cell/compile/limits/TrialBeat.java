package org.daeti.cell.compile.limits;

import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import java.util.HashMap;
import java.util.Map;
import java.util.OptionalDouble;
import org.daeti.cell.Potentials;
import org.daeti.cell.Repolarisation;
import org.daeti.cell.compile.Kernel;
import org.daeti.cell.compile.MultirateRules;
import org.daeti.cell.compile.SplitStepper;

/**
 * One beat of one cell from its initial state, stepped by the {@link MultirateRules}. Macro steps
 * go without the bound on curvature, which would hide their instability. Plain steps are tried here
 * too, and their methods know no plateau, so a rise counts as fast at any potential.
 */
final class TrialBeat {
  /** The stimulus is enough to lift the cell to this potential, past any threshold. */
  private static final double STIMULATED_MV = -35;

  private static final int STIMULATED_PERIODS = 2;

  /** How long a whole beat is followed after it has repolarised, and at most, in ms. */
  private static final double DIASTOLE_MS = 100;

  private static final double LONGEST_BEAT_MS = 3000;

  private final Kernel kernel;
  private final TrialPlan plan;
  private final double period;
  private final double[] tile;
  private final double rest;
  private final double[] trace;

  /** By their step; negative for fast steps. */
  private final Map<Double, Kernel.Stepper> steppers = new HashMap<>();

  private final double[] lastSplitChange = new double[1];
  private double highestSample;
  private double peak = Double.NEGATIVE_INFINITY;
  private double travel;
  private double oscillation;
  private double noted;
  private double notedChange;

  /** The first {@code duration} ms. */
  static TrialBeat lasting(double duration, Kernel kernel, TrialPlan plan) {
    return new TrialBeat(kernel, plan, duration, Double.POSITIVE_INFINITY);
  }

  /** Until the cell is back at rest, however prolonged the beat is, or plainly will not be. */
  static TrialBeat whole(Kernel kernel, TrialPlan plan) {
    return new TrialBeat(kernel, plan, LONGEST_BEAT_MS, DIASTOLE_MS);
  }

  private TrialBeat(Kernel kernel, TrialPlan plan, double duration, double diastole) {
    this.kernel = kernel;
    this.plan = plan;
    period = plan.interval();
    tile = kernel.newTile();
    double[] initial = kernel.initialState();
    for (int s = 0; s < initial.length; s++) {
      tile[s * Kernel.STRIDE] = initial[s];
    }
    rest = tile[0];
    noted = rest;
    highestSample = rest;
    trace = run((int) (duration / period), diastole);
  }

  boolean diverged() {
    return !(Math.abs(noted) < Potentials.DIVERGENCE_LIMIT);
  }

  /** The highest potential, or NaN if the cell diverged. */
  double peak() {
    return diverged() ? Double.NaN : peak;
  }

  /** How far the potential went, up and down together, or NaN if the cell diverged. */
  double travel() {
    return diverged() ? Double.NaN : travel;
  }

  /**
   * How far the potential went back on the step before, in all; infinite if the cell diverged. A
   * true turn of the potential is smooth and adds almost nothing, so this needs no reference.
   */
  double oscillation() {
    return diverged() ? Double.POSITIVE_INFINITY : oscillation;
  }

  boolean repolarises(int percent) {
    return crossing(percent).isPresent();
  }

  /** When the potential has come so far back to rest, or else the end of the trace. */
  double repolarisation(int percent) {
    return crossing(percent).orElse(period * (trace.length - 1));
  }

  private OptionalDouble crossing(int percent) {
    double level = Repolarisation.level(percent, rest, highestSample);
    return Repolarisation.time(level, k -> k * period, trace, 0);
  }

  /** Whether each sample is near that of an equally sampled beat, in potential or else in time. */
  boolean follows(TrialBeat reference, double mv, double ms) {
    if (diverged() || reference.diverged()) {
      return false;
    }
    double[] truth = reference.trace;
    for (int k = 1; k < trace.length - 1; k++) {
      double slope = Math.abs(truth[k + 1] - truth[k - 1]) / (2 * period);
      if (Math.abs(trace[k] - truth[k]) > mv + ms * slope) {
        return false;
      }
    }
    return true;
  }

  private double[] run(int mostPeriods, double diastole) {
    DoubleArrayList samples = DoubleArrayList.of(rest);
    double stimulus = Math.max(0, STIMULATED_MV - rest) / (STIMULATED_PERIODS * period);
    double slope = 0;
    double slopeBefore = 0;
    double sinceUpstroke = 0;
    double repolarisedFor = 0;
    int last = 1;
    int beforeLast = 1;
    for (int k = 0; k < mostPeriods && repolarisedFor < diastole && !diverged(); k += last) {
      double start = tile[0];
      boolean stimulated = k < STIMULATED_PERIODS;
      tile[kernel.states() * Kernel.STRIDE] = stimulated ? stimulus : 0;
      boolean rising = stimulated || MultirateRules.risesFast(rest, slope, 1);
      sinceUpstroke = rising ? 0 : sinceUpstroke + last * period;
      boolean fast = rising || MultirateRules.fallsFast(slope, 1);
      double macroStep =
          fast ? 0 : MultirateRules.macroStep(sinceUpstroke, slope, /* curvature= */ 0);
      int periods = periodsWithin(macroStep, Math.min(2 * last, mostPeriods - k));
      double reach = MultirateRules.extrapolationReach(beforeLast, last, periods);
      double expected = MultirateRules.extrapolate(slope, slopeBefore, reach);
      slopeBefore = slope;
      slope =
          periods > 1 ? takeMacroStep(periods * period, expected) : takePeriod(fast, sinceUpstroke);
      for (int i = 1; i <= periods; i++) {
        samples.add(tile[0] - (tile[0] - start) * (periods - i) / periods);
      }
      highestSample = Math.max(highestSample, tile[0]);
      boolean repolarised = tile[0] <= Repolarisation.level(90, rest, highestSample);
      repolarisedFor += repolarised || repolarisedFor > 0 ? periods * period : 0;
      beforeLast = last;
      last = periods;
    }
    return samples.toDoubleArray();
  }

  private int periodsWithin(double macroStep, int most) {
    double longest = Math.min(plan.stretch() * plan.macroStep(), macroStep);
    return Math.max(1, Math.min(most, (int) (longest / period + TrialPlan.SLACK)));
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
    int steps = fast ? plan.fastStepsPerPeriod() : plan.slowStepsPerPeriod(sinceUpstroke);
    if (fast && plan.splitSteps() > 1) {
      takeSlowCurrentSteps(steps / plan.splitSteps());
    } else {
      Kernel.Stepper stepper = stepper(period / steps, fast);
      for (int step = 0; step < steps; step++) {
        stepper.advance(tile, 1, 1);
        note();
      }
    }
    return (tile[0] - start) / period;
  }

  private void takeSlowCurrentSteps(int count) {
    SplitStepper stepper = kernel.splitStepper(plan.fastStep(), plan.splitSteps());
    double[] held = new double[1];
    for (int i = 0; i < count; i++) {
      double start = tile[0];
      stepper.stepSlowCurrents(tile, 1, lastSplitChange, held);
      for (int step = 0; step < plan.splitSteps(); step++) {
        stepper.advance(tile, 1, held);
        note();
      }
      lastSplitChange[0] = tile[0] - start;
    }
  }

  private Kernel.Stepper stepper(double dt, boolean fast) {
    return steppers.computeIfAbsent(
        fast ? -dt : dt,
        key -> plan.midpoint() && !fast ? kernel.midpointStepper(dt) : kernel.stepper(dt));
  }

  private void note() {
    double change = tile[0] - noted;
    peak = Math.max(peak, tile[0]);
    travel += Math.abs(change);
    if (change * notedChange < 0) {
      oscillation += Math.min(Math.abs(change), Math.abs(notedChange));
    }
    noted = tile[0];
    notedChange = change;
  }
}
