package org.daeti.measure;

import org.daeti.solver.SavedState;

/** Picks, from the steps of a run, those nearest to evenly spaced times. */
public final class Cadence {
  private final double start;
  private final double every;
  private final double halfStep;
  private long next;

  /** Times from {@code start} on, for a run in steps of {@code dt}; all in ms. */
  public Cadence(double start, double every, double dt) {
    this.start = start;
    this.every = every;
    this.halfStep = 0.5 * dt;
  }

  /** Whether the step that ends at {@code time} is one. Ask once for each step, in order. */
  public boolean due(double time) {
    if (time + halfStep < start + (double) next * every) {
      return false;
    }
    next = Math.max(next + 1, (long) ((time + halfStep - start) / every) + 1);
    return true;
  }

  /**
   * A step's time without the rounding that {@code steps * dt} leaves, as in 0.30000000000000004.
   */
  public static double tidy(double time) {
    return Math.rint(time * 1e9) / 1e9;
  }

  public void exchange(SavedState saved) {
    next = saved.value(next);
  }
}
