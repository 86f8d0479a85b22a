package org.daeti.cell.compile;

import org.daeti.cell.Potentials;

/**
 * How the multirate method steps a cell. The solver applies these rules to tissue, and the search
 * for a kernel's step limits to a lone cell, so that the limits hold for the steps really taken.
 * Times are in ms and potentials in mV.
 */
public final class MultirateRules {
  /** In mV/ms. A cell that rises or falls faster takes micro steps. */
  private static final double RISING = 1;

  private static final double FALLING = -5;

  /** Once a cell has fired its upstroke is over, and only a steeper rise counts. */
  private static final double RISING_ON_PLATEAU = 3;

  /** How far the change of current may bend the potential's course within a macro step. */
  private static final double MOST_BEND = 0.03;

  private MultirateRules() {}

  /** Whether a cell that came to {@code v} by {@code change} in {@code dt} is in its upstroke. */
  public static boolean risesFast(double v, double change, double dt) {
    return change > (v > Potentials.FIRED ? RISING_ON_PLATEAU : RISING) * dt;
  }

  /** Whether a cell needs micro steps because it falls, as it does from its peak. */
  public static boolean fallsFast(double change, double dt) {
    return change < FALLING * dt;
  }

  /** The longest midpoint step so long after an upstroke: calcium release takes short ones. */
  public static double stepAfterUpstroke(double elapsed) {
    // Asked for every node, and Math.max is several times slower.
    double step = 0.015 * elapsed;
    return step < 0.0375 ? 0.0375 : step;
  }

  /**
   * Into how many midpoint steps to cut {@code dt}, so long after an upstroke. The count doubles
   * from {@code least}, so that neighbouring cells mostly agree and few steppers are needed.
   */
  public static int gradedSubsteps(int least, double dt, double elapsed) {
    double longest = stepAfterUpstroke(elapsed);
    int count = least;
    while (count * longest < dt) {
      count *= 2;
    }
    return count;
  }

  /**
   * The longest macro step so long after an upstroke. It moves the potential by 1 mV at most.
   *
   * @param slope of the potential, in mV/ms
   * @param curvature the size of the change of ionic current, in mV/ms^2
   */
  public static double macroStep(double elapsed, double slope, double curvature) {
    return Math.min(
        Math.min(0.04 * elapsed, 1 / Math.abs(slope)), Math.sqrt(MOST_BEND / curvature));
  }

  /**
   * The mean current over the next step, from those over the last two. Currents belong to the
   * middles of their steps.
   *
   * @param reach from {@link #extrapolationReach}
   */
  public static double extrapolate(double last, double beforeLast, double reach) {
    return last + reach * (last - beforeLast);
  }

  /** For three steps in a row, whose lengths are in any one unit. */
  public static double extrapolationReach(int beforeLast, int last, int next) {
    return (double) (last + next) / (beforeLast + last);
  }
}
