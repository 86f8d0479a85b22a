package org.daeti.cell.compile.limits;

import java.util.Arrays;
import java.util.function.DoubleFunction;
import java.util.function.DoublePredicate;
import org.daeti.cell.compile.Kernel;
import org.daeti.cell.compile.Lazy;
import org.daeti.cell.compile.limits.TrialBeat.Plan;
import org.daeti.input.BadInputException;

/** Finds a model's steps by trying them, on a {@link TrialBeat}. */
public final class StepSearch {
  /** In ms. All steps tried divide it. */
  private static final double PERIOD = 0.6;

  private static final double[] SAFE_STEPS = {0.02, 0.01, 0.005, 0.002, 0.001};
  private static final double[] PLAIN_STEPS = {0.3, 0.2, 0.1, 0.05, 0.025, 0.02, 0.01, 0.005};
  private static final double[] MIDPOINT_STEPS = {0.6, 0.3, 0.15, 0.075, 0.0375, 0.01875};
  private static final double[] MACRO_STEPS = {0.2, 0.3, 0.4, 0.6, 0.8, 1, 1.5, 2, 2.5};

  /** In ms. It divides all macro steps. */
  private static final double MACRO_PERIOD = 0.1;

  private static final int[] HELD_STEPS = {5, 3};

  /** The step that long steps are held to, where the safe step is not shorter. */
  private static final double REFERENCE_STEP = 0.01;

  private static final double UPSTROKE_MS = 12;
  private static final double BEAT_MS = 540;

  /** How far the peak may lie from where ever shorter steps would put it. */
  private static final double PEAK_TOLERANCE_MV = 4;

  private static final double TRACE_TOLERANCE_MV = 1.5;
  private static final double PLAIN_TOLERANCE_MS = 1;
  private static final double MIDPOINT_TOLERANCE_MS = 0.5;
  private static final double MACRO_TOLERANCE_MS = 0.25;
  private static final double OSCILLATION_MV = 2;
  private static final double HELD_TOLERANCE_MS = 0.1;
  private static final double HELD_TOLERANCE_MV = 0.3;

  /** A step must stay stable at this multiple, since drugs and pacing change a model's rates. */
  private static final double MARGIN = 1.5;

  private final String name;
  private final Kernel kernel;
  private final Lazy<TrialBeat> reference;

  /** The kernel is asked for its safe step, which may be declared, only to find the longer ones. */
  public StepSearch(String name, Kernel kernel) {
    this.name = name;
    this.kernel = kernel;
    reference = new Lazy<>(() -> even(fastStep(), BEAT_MS));
  }

  /** The longest step that resolves the upstroke, and under which the whole beat is stable. */
  public double safeStep() {
    for (double dt : SAFE_STEPS) {
      // The scheme is of first order, so halving the step halves the error.
      double error = 2 * (even(dt, UPSTROKE_MS).peak() - even(dt / 2, UPSTROKE_MS).peak());
      if (Math.abs(error) <= PEAK_TOLERANCE_MV && Double.isFinite(even(dt, BEAT_MS).peak())) {
        return dt;
      }
    }
    throw new BadInputException(
        "cell model %s has no stable beat even with steps of %s ms; check its equations and initial state"
            .formatted(name, SAFE_STEPS[SAFE_STEPS.length - 1]));
  }

  public double longestStep() {
    return longest(
        PLAIN_STEPS,
        PLAIN_TOLERANCE_MS,
        dt -> new Plan(PERIOD, fastStep(), since -> dt, /* midpoint= */ false));
  }

  public double longestMidpointStep() {
    return longest(MIDPOINT_STEPS, MIDPOINT_TOLERANCE_MS, this::midpoint);
  }

  public double longestRestingStep() {
    // Macro steps shorten as the potential moves, so an unstable one shows only as a small
    // oscillation.
    double steady =
        new TrialBeat(kernel, calm(0).stretched(MARGIN), BEAT_MS).travel() + OSCILLATION_MV;
    return longestMacro(
        dt -> new TrialBeat(kernel, calm(dt).stretched(MARGIN), BEAT_MS).travel() <= steady);
  }

  public double longestMacroStep() {
    double without = new TrialBeat(kernel, calm(0), BEAT_MS).repolarisation();
    return longestMacro(
        dt ->
            dt <= kernel.longestRestingStep()
                && Math.abs(new TrialBeat(kernel, calm(dt), BEAT_MS).repolarisation() - without)
                    <= MACRO_TOLERANCE_MS);
  }

  /** From the shortest up, since a long step may pass by chance, its errors cancelling. */
  private static double longestMacro(DoublePredicate passes) {
    return Arrays.stream(MACRO_STEPS).takeWhile(passes).max().orElse(0);
  }

  /** Only for a model that has an {@link UpstrokeCurrent}. */
  public double longestSlowCurrentStep() {
    Plan plan = midpoint(kernel.longestMidpointStep());
    TrialBeat whole = new TrialBeat(kernel, plan, BEAT_MS);
    for (int steps : HELD_STEPS) {
      if (steps * fastStep() <= kernel.longestMidpointStep()) {
        TrialBeat split = new TrialBeat(kernel, plan.split(steps), BEAT_MS);
        if (Math.abs(split.peak() - whole.peak()) <= HELD_TOLERANCE_MV
            && Math.abs(split.repolarisation() - whole.repolarisation()) <= HELD_TOLERANCE_MS) {
          return steps * fastStep();
        }
      }
    }
    return 0;
  }

  private Plan calm(double dt) {
    return midpoint(kernel.longestMidpointStep()).calm(MACRO_PERIOD, dt);
  }

  private Plan midpoint(double dt) {
    return new Plan(
        PERIOD,
        fastStep(),
        since -> Math.min(dt, Kernel.stepAfterUpstroke(since)),
        /* midpoint= */ true);
  }

  private double longest(double[] steps, double toleranceMs, DoubleFunction<Plan> planFor) {
    for (double dt : steps) {
      if (dt > kernel.safeStep()
          && isAccurate(planFor.apply(dt), toleranceMs)
          && hasMargin(planFor.apply(dt))) {
        return dt;
      }
    }
    return kernel.safeStep();
  }

  private boolean isAccurate(Plan plan, double toleranceMs) {
    TrialBeat beat = new TrialBeat(kernel, plan, BEAT_MS);
    return beat.follows(reference.get(), TRACE_TOLERANCE_MV, toleranceMs)
        && Math.abs(beat.repolarisation() - reference.get().repolarisation()) <= toleranceMs;
  }

  private boolean hasMargin(Plan plan) {
    return new TrialBeat(kernel, plan.stretched(MARGIN), BEAT_MS).travel()
        <= 1.1 * reference.get().travel() + 20;
  }

  private double fastStep() {
    return Math.min(REFERENCE_STEP, kernel.safeStep());
  }

  private TrialBeat even(double dt, double duration) {
    return new TrialBeat(kernel, Plan.even(PERIOD, dt), duration);
  }
}
