package org.daeti.cell.compile.limits;

/**
 * What a step does to a beat. NaN stands for a beat that diverged.
 *
 * @param repolarisation the size of its error, in ms for each {@link #USUAL_BEAT_MS} of a beat that
 *     is longer than that
 * @param peak the size of its error, in mV
 * @param oscillation as {@link TrialBeat#oscillation}
 */
record StepError(double repolarisation, double peak, double oscillation) {
  /** A longer beat takes more steps, and is held to the same relative error as one this long. */
  private static final double USUAL_BEAT_MS = 300;

  /**
   * From a beat and a more exact one.
   *
   * @param factor the error over their difference: 2 if a first-order step was halved
   * @param stability the beat in which to look for oscillation
   */
  static StepError of(TrialBeat beat, TrialBeat finer, double factor, TrialBeat stability) {
    // A cell with little IK1 may come to rest above the level of 90%.
    int percent = beat.repolarises(90) || finer.repolarises(90) ? 90 : 50;
    double end = finer.repolarisation(percent);
    double shift = Math.abs(beat.repolarisation(percent) - end) / Math.max(1, end / USUAL_BEAT_MS);
    return new StepError(
        factor * shift,
        factor * Math.abs(beat.peak() - finer.peak()),
        Math.max(beat.oscillation(), stability.oscillation()));
  }

  boolean isStableWithin(StepError allowed) {
    return oscillation <= allowed.oscillation && !Double.isNaN(peak);
  }

  boolean isAccurateWithin(StepError allowed) {
    return repolarisation <= allowed.repolarisation && peak <= allowed.peak;
  }

  /** In each part, the larger of this and so many times the other. */
  StepError atLeast(double times, StepError other) {
    return new StepError(
        larger(repolarisation, times * other.repolarisation),
        larger(peak, times * other.peak),
        larger(oscillation, times * other.oscillation));
  }

  private static double larger(double value, double other) {
    return Double.isFinite(other) ? Math.max(value, other) : value;
  }
}
