package org.daeti.cell.compile;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import org.daeti.input.BadInputException;

/** Finds a model's steps by trying them on one beat of one cell. */
final class StepSearch {
  /** In ms, from the longest. Each divides 1 ms, and the methods' usual steps. */
  private static final double[] SAFE_STEPS = {0.02, 0.01, 0.005, 0.002, 0.001};

  private static final double[] LONG_STEPS = {
    0.5, 0.25, 0.2, 0.1, 0.05, 0.025, 0.02, 0.01, 0.005, 0.002
  };

  private static final int UPSTROKE_MS = 10;
  private static final int BEAT_MS = 600;

  /** How far the peak may lie from where ever shorter steps would put it. */
  private static final double PEAK_TOLERANCE_MV = 4;

  private static final double REPOLARISATION_TOLERANCE_MS = 0.5;
  private static final double TRACE_TOLERANCE_MV = 1;

  /** In mV/ms. Cells that rise or fall faster take the safe step, as they do in tissue. */
  private static final double FAST_RISE = 1;

  private static final double FAST_FALL = 5;

  /** The stimulus, of 1 ms, is enough to lift the cell to this potential, past any threshold. */
  private static final double STIMULATED_MV = -35;

  private final String name;
  private final Program program;
  private final double[] parameters;
  private final double[] initialState;

  StepSearch(String name, Program program, double[] parameters, double[] initialState) {
    this.name = name;
    this.program = program;
    this.parameters = parameters;
    this.initialState = initialState;
  }

  /** The potential at each whole ms, and its highest value. */
  private record Beat(double[] trace, double peak) {}

  /** The longest step that resolves the upstroke, and under which the whole beat is stable. */
  double safeStep() {
    for (double dt : SAFE_STEPS) {
      // The scheme is of first order, so halving the step halves the error.
      double error = 2 * (beat(dt, UPSTROKE_MS).peak - beat(dt / 2, UPSTROKE_MS).peak);
      if (Math.abs(error) <= PEAK_TOLERANCE_MV && Double.isFinite(beat(dt, BEAT_MS).peak)) {
        return dt;
      }
    }
    throw new BadInputException(
        "cell model %s has no stable beat even with steps of %s ms; check its equations and initial state"
            .formatted(name, SAFE_STEPS[SAFE_STEPS.length - 1]));
  }

  /** The longest step outside the upstroke that gives the same beat as the safe step. */
  double longestStep(double safeStep) {
    return longest(safeStep, safeStep, dt -> dt);
  }

  /** The same, where the time just after the upstroke takes shorter steps. */
  double settledStep(double safeStep, double longestStep) {
    return longest(safeStep, longestStep, dt -> Math.min(longestStep, Kernel.SETTLING_STEP));
  }

  private double longest(double safeStep, double least, DoubleUnaryOperator settlingStep) {
    double[] reference = beat(safeStep, BEAT_MS).trace;
    for (double dt : LONG_STEPS) {
      if (dt > least
          && agree(beat(dt, settlingStep.applyAsDouble(dt), safeStep, BEAT_MS).trace, reference)) {
        return dt;
      }
    }
    return least;
  }

  /** Whether each sample is near the reference, in potential or, on a slope, in time. */
  private static boolean agree(double[] trace, double[] reference) {
    for (int ms = 1; ms < trace.length - 1; ms++) {
      double slope = Math.abs(reference[ms + 1] - reference[ms - 1]) / 2;
      double allowed = TRACE_TOLERANCE_MV + REPOLARISATION_TOLERANCE_MS * slope;
      boolean near = Math.abs(trace[ms] - reference[ms]) <= allowed;
      if (!near) {
        return false;
      }
    }
    return Math.abs(repolarisation(trace) - repolarisation(reference))
        <= REPOLARISATION_TOLERANCE_MS;
  }

  /** When the potential has come nine tenths of the way back, or else the end of the trace. */
  private static double repolarisation(double[] trace) {
    double top = Arrays.stream(trace).max().orElseThrow();
    double level = trace[0] + (top - trace[0]) / 10;
    for (int ms = 1; ms < trace.length; ms++) {
      if (trace[ms - 1] > level && trace[ms] <= level) {
        return ms - (level - trace[ms]) / (trace[ms - 1] - trace[ms]);
      }
    }
    return trace.length;
  }

  /** A step, taken in equal substeps that are no longer than some limit. */
  private record Substeps(Kernel.Stepper stepper, int count) {
    void take(double[] tile) {
      stepper.advance(tile, 1, count);
    }
  }

  private Substeps substeps(double dt, double limit) {
    int count = (int) Math.ceil(dt / limit - 1e-9);
    return new Substeps(new ScalarStepper(program, parameters, dt / count), count);
  }

  private Beat beat(double dt, int duration) {
    return beat(dt, dt, dt, duration);
  }

  private Beat beat(double dt, double settlingStep, double safeStep, int duration) {
    int stepsPerMs = (int) Math.max(1, Math.round(1 / dt));
    Substeps slow = substeps(1.0 / stepsPerMs, 1);
    Substeps settling = substeps(1.0 / stepsPerMs, settlingStep);
    Substeps fast = substeps(1.0 / stepsPerMs, safeStep);
    double[] tile = new double[(program.states + 1) * Kernel.STRIDE];
    for (int s = 0; s < initialState.length; s++) {
      tile[s * Kernel.STRIDE] = initialState[s];
    }
    double[] trace = new double[duration + 1];
    trace[0] = tile[0];
    double peak = tile[0];
    double rise = 0;
    for (int ms = 0; ms < duration; ms++) {
      tile[program.states * Kernel.STRIDE] = ms == 0 ? Math.max(0, STIMULATED_MV - tile[0]) : 0;
      for (int step = 0; step < stepsPerMs; step++) {
        double before = tile[0];
        if (ms == 0 || rise > FAST_RISE || rise < -FAST_FALL) {
          fast.take(tile);
        } else if (ms < Kernel.SETTLING_MS) {
          settling.take(tile);
        } else {
          slow.take(tile);
        }
        rise = (tile[0] - before) * stepsPerMs;
        peak = Math.max(peak, tile[0]);
      }
      trace[ms + 1] = tile[0];
    }
    return new Beat(trace, peak);
  }
}
