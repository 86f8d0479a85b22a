package org.daeti.protocol;

import java.util.Locale;
import java.util.function.DoubleUnaryOperator;
import org.daeti.tissue.Diffusivity;
import org.jspecify.annotations.Nullable;

/**
 * Finds the diffusion that gives asked-for speeds with one model, method and element size, and so
 * makes up for their errors.
 *
 * @param along the speed along the fibers, in cm/ms
 * @param across the speed across them, or null to keep {@code anisotropy}
 */
public record VelocityTuning(double along, @Nullable Double across, double anisotropy) {
  /** A ventricular wave's speed over sqrt(D), in ms^-1/2. */
  private static final double USUAL_RATIO = 2;

  private static final double AIM = 0.002;
  private static final double TOLERANCE = 0.01;
  private static final int MOST_TRIALS = 24;
  private static final int MOST_ROUNDS = 3;

  /** The search stays within this factor of the guess. */
  private static final double RANGE = 100;

  /** What a ventricular model on a fine mesh would need. */
  public Diffusivity guess() {
    return given(USUAL_RATIO);
  }

  /** What a fine mesh needs, for cells whose speed is {@code ratio} times sqrt(D). */
  public Diffusivity given(double ratio) {
    double first = along * along / (ratio * ratio);
    return new Diffusivity(
        first, across == null ? first * anisotropy : across * across / (ratio * ratio));
  }

  /**
   * The coefficients at which the strand conducts within 1% of the speeds.
   *
   * @throws ProtocolException if there are none
   */
  public Diffusivity tune(Strand strand) {
    Diffusivity start = guess();
    if (across == null) {
      DoubleUnaryOperator speed =
          d -> strand.speed(new Diffusivity(d, d * anisotropy), false, along);
      double found = search(along, start.along(), speed);
      return new Diffusivity(found, found * anisotropy);
    }
    // Each coefficient bears on the other's speed through the stable step, so they take turns.
    double slow = across;
    Diffusivity current = start;
    for (int round = 0; round < MOST_ROUNDS; round++) {
      Diffusivity before = current;
      double first =
          search(
              along,
              before.along(),
              d -> strand.speed(new Diffusivity(d, before.across()), false, along));
      double second =
          search(slow, before.across(), d -> strand.speed(new Diffusivity(first, d), true, slow));
      current = new Diffusivity(first, second);
      if (second == before.across()) {
        break;
      }
    }
    return current;
  }

  /** Follows speed ~ sqrt(D) until the target is bracketed, and then closes in on it. */
  private static double search(double target, double start, DoubleUnaryOperator speedAt) {
    Trial slow = null;
    Trial fast = null;
    Trial best = new Trial(start, 0);
    double next = start;
    for (int count = 0;
        count < MOST_TRIALS && next < RANGE * start && next > start / RANGE;
        count++) {
      Trial trial = new Trial(next, speedAt.applyAsDouble(next) / target);
      best = trial.miss() < best.miss() ? trial : best;
      if (best.miss() <= AIM) {
        break;
      }
      if (trial.ratio < 1) {
        slow = trial;
      } else {
        fast = trial;
      }
      next =
          slow != null && fast != null
              ? between(slow, fast)
              : next / Math.max(0.25, trial.ratio * trial.ratio);
    }
    if (best.miss() > TOLERANCE) {
      throw new ProtocolException(
          String.format(
              Locale.ROOT,
              "no diffusion gives %.4g cm/s with this model, method and element size (the nearest was %.4g cm/s); use a finer mesh or a shorter solver.dt",
              1000 * target,
              1000 * target * best.ratio));
    }
    return best.coefficient;
  }

  /** Interpolates, but never so near an end that the bracket would stop shrinking. */
  private static double between(Trial slow, Trial fast) {
    double share = (1 - slow.ratio) / (fast.ratio - slow.ratio);
    return slow.coefficient
        + Math.min(0.9, Math.max(0.1, share)) * (fast.coefficient - slow.coefficient);
  }

  /** The speed at a coefficient, as a share of the target. */
  private record Trial(double coefficient, double ratio) {
    double miss() {
      return Math.abs(ratio - 1);
    }
  }
}
