package org.daeti.measure;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** How far one run's measurements lie from a reference run's. */
public final class Differences {
  private Differences() {}

  /**
   * The RMS difference over the reference's range, at the places where both have a value (not NaN);
   * null if there are none, or if the reference is the same at all.
   */
  public static @Nullable Double normalisedRms(double[] values, double[] reference) {
    double squares = 0;
    int count = 0;
    for (int i = 0; i < values.length; i++) {
      double difference = values[i] - reference[i];
      if (!Double.isNaN(difference)) {
        squares += difference * difference;
        count++;
      }
    }
    DoubleSummaryStatistics known =
        Arrays.stream(reference).filter(value -> !Double.isNaN(value)).summaryStatistics();
    double range = known.getMax() - known.getMin();
    return count > 0 && range > 0 ? Math.sqrt(squares / count) / range : null;
  }

  /**
   * A voltage trace with its first upstroke.
   *
   * @param time ascending
   */
  public record Signal(double[] time, double[] v, double upstroke) {
    /** Linear between samples, and NaN outside them. */
    double at(double when) {
      int found = Arrays.binarySearch(time, when);
      if (found >= 0) {
        return v[found];
      }
      int after = -found - 1;
      if (after == 0 || after == time.length) {
        return Double.NaN;
      }
      double share = (when - time[after - 1]) / (time[after] - time[after - 1]);
      return v[after - 1] + share * (v[after] - v[after - 1]);
    }
  }

  /**
   * The greatest difference in mV between two traces, once one is shifted so that their upstrokes
   * meet. Empty if only one has an upstroke; if neither has, there is no shift.
   */
  public static OptionalDouble alignedMax(Signal signal, Signal reference) {
    if (Double.isNaN(signal.upstroke) != Double.isNaN(reference.upstroke)) {
      return OptionalDouble.empty();
    }
    double shift = Double.isNaN(signal.upstroke) ? 0 : reference.upstroke - signal.upstroke;
    return IntStream.range(0, signal.time.length)
        .mapToDouble(i -> Math.abs(signal.v[i] - reference.at(signal.time[i] + shift)))
        .filter(difference -> !Double.isNaN(difference))
        .max();
  }
}
