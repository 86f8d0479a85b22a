package org.daeti.cell.compile.limits;

import org.daeti.cell.compile.MultirateRules;

/**
 * How to step a {@link TrialBeat}. Times are in ms. Each period is cut into equal steps, unless a
 * macro step covers several.
 *
 * @param period the time between samples, before stretching
 * @param fastStep the longest step in the stimulus and the upstroke
 * @param releaseStep the longest step while calcium is released after it
 * @param slowStep the longest step otherwise
 * @param midpoint whether slow steps are multirate's: midpoint ones, graded after the upstroke
 * @param splitSteps if above 1, the upstroke is split, with this many steps to a slow-current step
 * @param macroStep the longest macro step
 * @param stretch how many times longer all steps but the fast ones are made, to test their margin
 */
record TrialPlan(
    double period,
    double fastStep,
    double releaseStep,
    double slowStep,
    boolean midpoint,
    int splitSteps,
    double macroStep,
    double stretch) {
  /** All steps tried divide it. */
  private static final double PERIOD = 0.6;

  /** It divides the macro steps. */
  private static final double MACRO_PERIOD = 0.1;

  private static final double RELEASE_MS = 20;

  /** Forgives the rounding in a ratio such as 0.6 / 0.2. */
  static final double SLACK = 1e-9;

  static TrialPlan even(double dt) {
    return plain(dt, dt);
  }

  static TrialPlan plain(double fastStep, double slowStep) {
    return new TrialPlan(PERIOD, fastStep, slowStep, slowStep, false, 1, 0, 1);
  }

  static TrialPlan midpoint(double fastStep, double slowStep) {
    return new TrialPlan(PERIOD, fastStep, slowStep, slowStep, true, 1, 0, 1);
  }

  TrialPlan withReleaseStep(double dt) {
    return new TrialPlan(period, fastStep, dt, slowStep, midpoint, splitSteps, macroStep, stretch);
  }

  TrialPlan split(int steps) {
    return new TrialPlan(
        period, fastStep, releaseStep, slowStep, midpoint, steps, macroStep, stretch);
  }

  TrialPlan withMacroStep(double dt) {
    return new TrialPlan(
        MACRO_PERIOD, fastStep, releaseStep, slowStep, midpoint, splitSteps, dt, stretch);
  }

  TrialPlan stretched(double times) {
    return new TrialPlan(
        period, fastStep, releaseStep, slowStep, midpoint, splitSteps, macroStep, times);
  }

  /** The time between samples. */
  double interval() {
    return stretch * period;
  }

  int fastStepsPerPeriod() {
    return (int) Math.ceil(interval() / fastStep - SLACK);
  }

  /** The fewest that the rules allow; the solver may round the count up. */
  int slowStepsPerPeriod(double sinceUpstroke) {
    double longest = sinceUpstroke < RELEASE_MS ? releaseStep : slowStep;
    if (midpoint) {
      longest = Math.min(longest, MultirateRules.stepAfterUpstroke(sinceUpstroke));
    }
    return (int) Math.ceil(period / longest - SLACK);
  }
}
