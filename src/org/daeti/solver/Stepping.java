package org.daeti.solver;

import java.util.List;
import java.util.Locale;
import org.daeti.cell.compile.Kernel;
import org.daeti.fem.Discretisation;
import org.daeti.input.BadInputException;
import org.jspecify.annotations.Nullable;

/**
 * A method and its steps, in ms.
 *
 * @param dt the step of the splitting
 * @param fastStep the step of {@link Method#MULTIRATE}'s fast nodes, a whole number of which make
 *     {@code dt}; for the other methods, {@code dt}
 */
public record Stepping(Method method, double dt, double fastStep) {
  private static final double ADAPTIVE_STEP = 0.1;
  private static final double REFERENCE_STEP = 0.01;
  private static final double MULTIRATE_STEP = 0.5;

  /** Forgives the rounding in a ratio such as 0.3 / 0.1. */
  private static final double SLACK = 1e-9;

  /**
   * Fills in the defaults and applies each method's limits.
   *
   * @param stableStep the mesh's dt_s
   * @param kernels the cell models in the tissue
   * @throws BadInputException if {@link Method#OST} would be unstable
   */
  public static Stepping choose(
      Method method,
      @Nullable Double dt,
      @Nullable Double fastStep,
      double stableStep,
      List<Kernel> kernels) {
    double adaptive = dt == null ? ADAPTIVE_STEP : dt;
    return switch (method) {
      case DAETI -> single(method, adaptive);
      case OSTAR -> single(method, Math.min(adaptive, stableStep));
      case OST -> single(method, requireStable(dt == null ? REFERENCE_STEP : dt, stableStep));
      case MULTIRATE -> multirate(dt, fastStep, kernels);
    };
  }

  private static Stepping single(Method method, double dt) {
    return new Stepping(method, dt, dt);
  }

  private static Stepping multirate(
      @Nullable Double dt, @Nullable Double fastStep, List<Kernel> kernels) {
    double safe = kernels.stream().mapToDouble(Kernel::safeStep).min().orElse(REFERENCE_STEP);
    double fast = fastStep == null ? Math.min(REFERENCE_STEP, safe) : fastStep;
    double slow = dt == null ? MULTIRATE_STEP : dt;
    return new Stepping(Method.MULTIRATE, slow, slow / stepsToCover(slow, fast));
  }

  private static double requireStable(double dt, double stableStep) {
    double limit = Discretisation.eulerLimit(stableStep);
    if (dt > limit * (1 + SLACK)) {
      throw new BadInputException(
          String.format(
              Locale.ROOT,
              "ost is unstable at %s ms on this mesh, where the limit is %.4g ms; set"
                  + " solver.dt to %.2g ms or less, or use the method daeti, which takes substeps",
              dt,
              limit,
              0.9 * limit));
    }
    return dt;
  }

  /** How many whole steps fit in a span, and at least one. */
  static int stepsWithin(double span, double step) {
    return (int) Math.max(1, Math.floor(span / step + SLACK));
  }

  /** How many steps it takes to cover a span, and at least one. */
  static long stepsToCover(double span, double step) {
    return (long) Math.max(1, Math.ceil(span / step * (1 - SLACK / 1000) - SLACK));
  }
}
