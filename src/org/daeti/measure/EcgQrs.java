package org.daeti.measure;

import java.util.Arrays;
import java.util.Collection;
import org.jspecify.annotations.Nullable;

/** Finds the first QRS complex, from how fast all leads together change. */
public final class EcgQrs {
  /**
   * The complex lasts while the leads change faster than this share of their fastest. It is low
   * because the stimuli set the fastest change, and a blocked ventricle ends slowly.
   */
  private static final double THRESHOLD = 0.03;

  /** A lull of this many ms ends the complex, which keeps the T wave out of it. */
  private static final double LULL = 20;

  private EcgQrs() {}

  /**
   * The duration in ms, or null if there is no complex or it has not ended by the last sample.
   *
   * @param from when the first stimulus starts; before it, unlike cells are only settling
   */
  public static @Nullable Double duration(double[] times, Collection<double[]> leads, double from) {
    double[] speed = new double[times.length];
    for (int t = 1; t < times.length; t++) {
      double squares = 0;
      for (double[] lead : leads) {
        squares += (lead[t] - lead[t - 1]) * (lead[t] - lead[t - 1]);
      }
      speed[t] = times[t] > from ? Math.sqrt(squares) / (times[t] - times[t - 1]) : 0;
    }
    double threshold = THRESHOLD * Arrays.stream(speed).max().orElse(0);
    int first = -1;
    int last = -1;
    for (int t = 1; t < times.length; t++) {
      if (speed[t] > threshold) {
        first = first < 0 ? t - 1 : first;
        last = t;
      } else if (last >= 0 && times[t] - times[last] >= LULL) {
        return times[last] - times[first];
      }
    }
    return null;
  }
}
