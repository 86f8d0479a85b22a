package org.daeti.cell.compile.limits;

import java.util.HashMap;
import java.util.Map;

/**
 * Estimates the error of each kind of step from a few cheap beats: one with the step, and one with
 * a shorter step or without that kind. For one thread at a time.
 */
final class StepTrials {
  /** Pacing changes a model's rates. Less than the search's margin, which mild variants use up. */
  private static final double MARGIN = 1.2;

  /** In ms: a midpoint step shorter than any that the grading asks for. */
  private static final double FINE_MIDPOINT_STEP = 0.01875;

  /** In ms: the longest plain step that any method takes by default just after an upstroke. */
  private static final double LONGEST_RELEASE_STEP = 0.1;

  private final StepLimits limits;
  private final Map<TrialPlan, TrialBeat> beats = new HashMap<>();

  /** The other limits, which a trial keeps to, are taken from {@code limits}. */
  StepTrials(StepLimits limits) {
    this.limits = limits;
  }

  StepError error(Limit limit, double dt) {
    return switch (limit) {
      case UPSTROKE -> {
        TrialBeat beat = upstroke(dt);
        // The scheme is of first order, so halving the step halves the error.
        yield new StepError(
            0, 2 * Math.abs(beat.peak() - upstroke(dt / 2).peak()), beat.oscillation());
      }
      case SAFE -> {
        double slow = limits.get(Limit.PLAIN);
        TrialBeat beat = beat(plain(dt, slow, 1));
        yield StepError.of(beat, beat(plain(dt / 2, slow, 1)), 2, beat);
      }
      case PLAIN -> compare(plain(limits.fastStep(), dt, 1), plain(limits.fastStep(), dt, 0.5), 2);
      case MIDPOINT ->
          compare(
              TrialPlan.midpoint(limits.fastStep(), dt),
              TrialPlan.midpoint(limits.fastStep(), Math.min(FINE_MIDPOINT_STEP, dt / 2)),
              1);
      case RESTING -> {
        TrialPlan plan = limits.multirate().withMacroStep(dt).stretched(MARGIN);
        yield new StepError(0, 0, beat(plan).oscillation());
      }
      case MACRO ->
          compare(limits.multirate().withMacroStep(dt), limits.multirate().withMacroStep(0), 1);
      case SLOW_CURRENT -> {
        TrialPlan whole = limits.multirate();
        TrialBeat split = beat(whole.split((int) (dt / whole.fastStep() + TrialPlan.SLACK)));
        yield StepError.of(split, beat(whole), 1, split);
      }
    };
  }

  /** With all steps but the fast ones cut to a share of their length. */
  private static TrialPlan plain(double fastStep, double dt, double share) {
    return TrialPlan.plain(fastStep, share * dt)
        .withReleaseStep(share * Math.min(dt, LONGEST_RELEASE_STEP));
  }

  private StepError compare(TrialPlan plan, TrialPlan finer, double factor) {
    return StepError.of(beat(plan), beat(finer), factor, beat(plan.stretched(MARGIN)));
  }

  private TrialBeat upstroke(double dt) {
    return TrialBeat.lasting(StepLimits.UPSTROKE_MS, limits.kernel, TrialPlan.even(dt));
  }

  private TrialBeat beat(TrialPlan plan) {
    return beats.computeIfAbsent(plan, absent -> TrialBeat.whole(limits.kernel, plan));
  }
}
