package org.daeti.measure;

import org.daeti.solver.SavedState;

/**
 * When each of many signals rose fastest. The time is the vertex of a parabola through the greatest
 * slope and its two neighbours, so it is finer than the samples.
 */
final class SteepestRise {
  private static final int EARLIER_TIME = 0;
  private static final int EARLIER_SLOPE = 1;
  private static final int LAST_TIME = 2;
  private static final int LAST_SLOPE = 3;
  private static final int BEST_TIME = 4;
  private static final int BEST_SLOPE = 5;
  private static final int FIELDS = 6;

  private final double[] data;

  SteepestRise(int signals) {
    data = new double[FIELDS * signals];
  }

  /** Forgets a signal's past, and takes the first slope of a new rise. */
  void begin(int signal, double time, double slope) {
    int at = FIELDS * signal;
    data[at + EARLIER_TIME] = Double.NaN;
    data[at + LAST_TIME] = time;
    data[at + LAST_SLOPE] = slope;
    data[at + BEST_TIME] = time;
    data[at + BEST_SLOPE] = slope;
  }

  void add(int signal, double time, double slope) {
    int at = FIELDS * signal;
    if (slope > data[at + BEST_SLOPE]) {
      data[at + BEST_TIME] = time;
      data[at + BEST_SLOPE] = slope;
    } else if (data[at + BEST_TIME] == data[at + LAST_TIME]
        && !Double.isNaN(data[at + EARLIER_TIME])) {
      double before = data[at + LAST_TIME] - data[at + EARLIER_TIME];
      double after = time - data[at + LAST_TIME];
      double gain = (data[at + LAST_SLOPE] - data[at + EARLIER_SLOPE]) / before;
      double loss = (data[at + LAST_SLOPE] - slope) / after;
      data[at + BEST_TIME] += (gain * after - loss * before) / (2 * (gain + loss));
    }
    data[at + EARLIER_TIME] = data[at + LAST_TIME];
    data[at + EARLIER_SLOPE] = data[at + LAST_SLOPE];
    data[at + LAST_TIME] = time;
    data[at + LAST_SLOPE] = slope;
  }

  void exchange(SavedState saved) {
    saved.array(data);
  }

  double time(int signal) {
    return data[FIELDS * signal + BEST_TIME];
  }
}
