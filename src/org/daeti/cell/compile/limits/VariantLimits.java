package org.daeti.cell.compile.limits;

import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import org.daeti.cell.UnstableCellException;
import org.daeti.cell.compile.Kernel;

/**
 * The limits of a variant of a model: another cell type, or one with scaled, set or drugged values.
 * Each is the model's own, halved until the variant is stable and about as accurate as the model.
 * They depend on the variant's values alone.
 */
public final class VariantLimits extends StepLimits {
  /**
   * A variant may err by this many times the model's own error, so that mild ones keep its steps.
   */
  private static final double LEEWAY = 1.5;

  /**
   * How often a stable step is halved for accuracy. A beat on the verge of an afterdepolarisation
   * or of losing its dome is moved by any step, and must not make a run endless.
   */
  private static final int MOST_HALVINGS = 3;

  /** In ms. Shorter macro steps save nothing. */
  private static final double SHORTEST_MACRO_STEP = 0.2;

  private record Tried(double dt, StepError error) {}

  private final StepSearch original;

  /**
   * Tries nothing until a limit is asked for.
   *
   * @param kernel the variant's, used for its steppers alone
   */
  public VariantLimits(StepSearch original, Kernel kernel) {
    super(kernel);
    this.original = original;
  }

  @Override
  double find(Limit limit) {
    double own = original.get(limit);
    return switch (limit) {
      case UPSTROKE, PLAIN, MIDPOINT -> required(limit, own);
      case SAFE -> required(limit, halvedTo(get(Limit.PLAIN), get(Limit.UPSTROKE)));
      case RESTING -> shortened(limit, own, SHORTEST_MACRO_STEP).orElse(0);
      case MACRO ->
          shortened(limit, halvedTo(get(Limit.RESTING), own), SHORTEST_MACRO_STEP).orElse(0);
      case SLOW_CURRENT ->
          shortened(limit, halvedTo(get(Limit.MIDPOINT), own), 2 * fastStep()).orElse(0);
    };
  }

  private static double halvedTo(double bound, double step) {
    double dt = bound == 0 ? 0 : step;
    while (dt > bound) {
      dt /= 2;
    }
    return dt;
  }

  private double required(Limit limit, double longest) {
    return shortened(limit, longest, Math.min(longest, SHORTEST_STEP))
        .orElseThrow(
            () ->
                new UnstableCellException(
                    "cell model %s has no stable beat with these values: it diverged even with steps near %s ms; check what is scaled, set or blocked"
                        .formatted(original.name, SHORTEST_STEP)));
  }

  /** Empty if no step down to {@code shortest} will do. */
  private OptionalDouble shortened(Limit limit, double longest, double shortest) {
    if (longest < shortest) {
      return OptionalDouble.empty();
    }
    StepError allowed = tolerance(limit).atLeast(LEEWAY, original.errorAt(limit));
    StepTrials trials = new StepTrials(this);
    List<Tried> stable = new ArrayList<>();
    for (double dt = longest; dt >= shortest && stable.size() <= MOST_HALVINGS; dt /= 2) {
      StepError error = trials.error(limit, dt);
      if (error.isStableWithin(allowed)) {
        if (error.isAccurateWithin(allowed)) {
          return OptionalDouble.of(dt);
        }
        stable.add(new Tried(dt, error));
      }
    }
    boolean dispensable = limit == Limit.MACRO || limit == Limit.SLOW_CURRENT;
    if (dispensable || stable.isEmpty()) {
      return OptionalDouble.empty();
    }
    // None is accurate enough, so a shorter step is taken only as far as it helps.
    StepError attainable = allowed.atLeast(LEEWAY, stable.get(stable.size() - 1).error());
    return stable.stream()
        .filter(tried -> tried.error().isAccurateWithin(attainable))
        .mapToDouble(Tried::dt)
        .max();
  }

  /**
   * What any variant is allowed, however exact the model itself happens to be. The times are
   * calibrated so that the built-in models' cell types, and most variants within 20% of them, pass.
   */
  private static StepError tolerance(Limit limit) {
    double ms =
        switch (limit) {
          case UPSTROKE, RESTING -> 0;
          case SAFE -> 1;
          case PLAIN -> 2.5;
          case MIDPOINT -> 0.75;
          case MACRO -> 0.5;
          case SLOW_CURRENT -> 0.25;
        };
    double mv = limit == Limit.SLOW_CURRENT ? 0.5 : StepSearch.PEAK_TOLERANCE_MV;
    return new StepError(ms, mv, StepSearch.OSCILLATION_MV);
  }
}
