package org.daeti.solver;

/**
 * The steps, in ms, that a method has made of its settings for one tissue.
 *
 * @param dt the step of the splitting
 * @param fastStep the step at wavefronts, a whole number of which make {@code dt}
 */
public record Stepping(Numerics numerics, double dt, double fastStep) {
  /** Forgives the rounding in a ratio such as 0.3 / 0.1. */
  public static final double SLACK = 1e-9;

  /** One step for all nodes. */
  public static Stepping uniform(Numerics numerics, double dt) {
    return new Stepping(numerics, dt, dt);
  }

  public Method method() {
    return numerics.method();
  }

  /** How many whole steps fit in a span, and at least one. */
  public static int stepsWithin(double span, double step) {
    return (int) Math.max(1, Math.floor(span / step + SLACK));
  }

  /** How many steps it takes to cover a span, and at least one. */
  public static long stepsToCover(double span, double step) {
    return (long) Math.max(1, Math.ceil(span / step * (1 - SLACK / 1000) - SLACK));
  }
}
