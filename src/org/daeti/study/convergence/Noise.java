package org.daeti.study.convergence;

import java.util.Objects;
import java.util.stream.Stream;
import org.daeti.solver.Method;

/**
 * How much of a run's value follows no power law. The sizes were chosen on cables of ten Tusscher's
 * cells.
 */
final class Noise {
  /** A share of any value. */
  private static final double FLOOR = 1e-5;

  /** The same for multirate, whose nodes change their rates at times that depend on the steps. */
  private static final double MULTIRATE_FLOOR = 1e-4;

  /** The share of the velocity by which the error in time of multirate changes with the mesh. */
  private static final double MULTIRATE_VELOCITY = 2e-3;

  /** The share of a step by which the interpolation of a time is off. */
  private static final double WITHIN_STEP = 0.05;

  /** The share of an element by which a stimulus's edge or a probe's upstroke is misplaced. */
  private static final double WITHIN_ELEMENT = 0.25;

  /** A ventricular wave travels at about this times the root of the diffusion, in cm and ms. */
  private static final double SPEED_PER_ROOT_DIFFUSION = 2;

  private Noise() {}

  /** In the metric's unit. */
  static double of(RefinedSetting varied, Observable metric, Level level) {
    double value = Math.abs(Objects.requireNonNull(metric.in(level)));
    boolean multirate = level.scenario().solver().method() == Method.MULTIRATE;
    double floor = (multirate ? MULTIRATE_FLOOR : FLOOR) * value;
    if (metric.isVelocity()) {
      return multirate && varied.inSpace() ? MULTIRATE_VELOCITY * value : floor;
    }
    return floor
        + (varied.inSpace() ? WITHIN_ELEMENT * crossingMs(level) : WITHIN_STEP * level.size());
  }

  /** About how long a wave takes to cross an element in the slowest direction that conducts. */
  private static double crossingMs(Level level) {
    return Stream.of("diffusion_along_cm2_per_ms", "diffusion_across_cm2_per_ms")
        .mapToDouble(column -> Objects.requireNonNullElse(level.row().number(column), 0.0))
        .filter(diffusion -> diffusion > 0)
        .map(diffusion -> level.size() / (SPEED_PER_ROOT_DIFFUSION * Math.sqrt(diffusion)))
        .max()
        .orElse(0);
  }
}
