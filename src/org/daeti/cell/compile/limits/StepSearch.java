package org.daeti.cell.compile.limits;

import java.util.Arrays;
import java.util.EnumMap;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalDouble;
import java.util.function.BooleanSupplier;
import java.util.function.DoubleFunction;
import java.util.function.DoublePredicate;
import org.daeti.cell.CellModel;
import org.daeti.cell.compile.Kernel;
import org.daeti.cell.compile.Lazy;
import org.daeti.input.BadInputException;

/** Finds the limits of a model at its own values, by trying steps on a {@link TrialBeat}. */
public final class StepSearch extends StepLimits {
  private static final double[] SAFE_STEPS = {0.02, 0.01, 0.005, 0.002, SHORTEST_STEP};
  private static final double[] PLAIN_STEPS = {0.3, 0.2, 0.1, 0.05, 0.025, 0.02, 0.01, 0.005};
  private static final double[] MIDPOINT_STEPS = {0.6, 0.3, 0.15, 0.075, 0.0375, 0.01875};
  private static final double[] MACRO_STEPS = {0.2, 0.3, 0.4, 0.6, 0.8, 1, 1.5, 2, 2.5};
  private static final int[] SPLIT_STEPS = {5, 3};

  private static final double BEAT_MS = 540;

  /** How far the peak may lie from where ever shorter steps would put it. */
  static final double PEAK_TOLERANCE_MV = 4;

  static final double OSCILLATION_MV = 2;

  private static final double TRACE_TOLERANCE_MV = 1.5;
  private static final double PLAIN_TOLERANCE_MS = 1;
  private static final double MIDPOINT_TOLERANCE_MS = 0.5;
  private static final double MACRO_TOLERANCE_MS = 0.25;
  private static final double SPLIT_TOLERANCE_MS = 0.1;
  private static final double SPLIT_TOLERANCE_MV = 0.3;

  /** A step must stay stable at this multiple, since drugs and pacing change a model's rates. */
  private static final double MARGIN = 1.5;

  final String name;
  private final OptionalDouble declaredSafeStep;
  private final BooleanSupplier splittable;
  private final Lazy<TrialBeat> reference;
  private final Map<Limit, Lazy<StepError>> errors = new EnumMap<>(Limit.class);

  /**
   * Tries nothing until a limit is asked for.
   *
   * @param kernel the model's, used for its steppers alone
   * @param splittable whether it has a {@link Kernel#splitStepper}
   */
  public StepSearch(CellModel model, Kernel kernel, BooleanSupplier splittable) {
    super(kernel);
    name = model.name();
    declaredSafeStep = model.safeStep();
    this.splittable = splittable;
    reference = new Lazy<>(() -> beat(TrialPlan.even(fastStep())));
    for (Limit limit : Limit.values()) {
      errors.put(limit, new Lazy<>(() -> new StepTrials(this).error(limit, get(limit))));
    }
  }

  /** The model's own error at a limit, by the measure that its variants are held to. */
  StepError errorAt(Limit limit) {
    return Objects.requireNonNull(errors.get(limit)).get();
  }

  @Override
  double find(Limit limit) {
    return switch (limit) {
      case UPSTROKE -> declaredSafeStep.orElseGet(this::safeStep);
      case SAFE -> get(Limit.UPSTROKE);
      case PLAIN -> longest(PLAIN_STEPS, PLAIN_TOLERANCE_MS, dt -> TrialPlan.plain(fastStep(), dt));
      case MIDPOINT ->
          longest(MIDPOINT_STEPS, MIDPOINT_TOLERANCE_MS, dt -> TrialPlan.midpoint(fastStep(), dt));
      case RESTING -> restingStep();
      case MACRO -> macroStep();
      case SLOW_CURRENT -> splittable.getAsBoolean() ? slowCurrentStep() : 0;
    };
  }

  /** The longest step that resolves the upstroke, and under which the whole beat is stable. */
  private double safeStep() {
    for (double dt : SAFE_STEPS) {
      if (new StepTrials(this).error(Limit.UPSTROKE, dt).peak() <= PEAK_TOLERANCE_MV
          && !beat(TrialPlan.even(dt)).diverged()) {
        return dt;
      }
    }
    throw new BadInputException(
        "cell model %s has no stable beat even with steps of %s ms; check its equations and initial state"
            .formatted(name, SHORTEST_STEP));
  }

  private double restingStep() {
    // Macro steps shorten as the potential moves, so an unstable one shows only as an oscillation.
    TrialPlan plan = multirate().stretched(MARGIN);
    double steady = beat(plan.withMacroStep(0)).travel() + OSCILLATION_MV;
    return longestMacro(dt -> beat(plan.withMacroStep(dt)).travel() <= steady);
  }

  private double macroStep() {
    TrialBeat without = beat(multirate().withMacroStep(0));
    return longestMacro(
        dt ->
            dt <= get(Limit.RESTING)
                && shift(beat(multirate().withMacroStep(dt)), without) <= MACRO_TOLERANCE_MS);
  }

  /** From the shortest up, since a long step may pass by chance, its errors cancelling. */
  private static double longestMacro(DoublePredicate passes) {
    return Arrays.stream(MACRO_STEPS).takeWhile(passes).max().orElse(0);
  }

  private double slowCurrentStep() {
    TrialBeat whole = beat(multirate());
    for (int steps : SPLIT_STEPS) {
      if (steps * fastStep() <= get(Limit.MIDPOINT)) {
        TrialBeat split = beat(multirate().split(steps));
        if (Math.abs(split.peak() - whole.peak()) <= SPLIT_TOLERANCE_MV
            && shift(split, whole) <= SPLIT_TOLERANCE_MS) {
          return steps * fastStep();
        }
      }
    }
    return 0;
  }

  private double longest(double[] steps, double toleranceMs, DoubleFunction<TrialPlan> planFor) {
    for (double dt : steps) {
      if (dt > get(Limit.SAFE)
          && isAccurate(planFor.apply(dt), toleranceMs)
          && hasMargin(planFor.apply(dt))) {
        return dt;
      }
    }
    return get(Limit.SAFE);
  }

  private boolean isAccurate(TrialPlan plan, double toleranceMs) {
    TrialBeat beat = beat(plan);
    return beat.follows(reference.get(), TRACE_TOLERANCE_MV, toleranceMs)
        && shift(beat, reference.get()) <= toleranceMs;
  }

  private boolean hasMargin(TrialPlan plan) {
    return beat(plan.stretched(MARGIN)).travel() <= 1.1 * reference.get().travel() + 20;
  }

  private static double shift(TrialBeat beat, TrialBeat from) {
    return Math.abs(beat.repolarisation(90) - from.repolarisation(90));
  }

  private TrialBeat beat(TrialPlan plan) {
    return TrialBeat.lasting(BEAT_MS, kernel, plan);
  }
}
