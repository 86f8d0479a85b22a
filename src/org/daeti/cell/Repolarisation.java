package org.daeti.cell;

import java.util.OptionalDouble;
import java.util.function.IntToDoubleFunction;

/**
 * The end of an action potential: the time at which the potential has come a given share of the way
 * from its peak back to rest. Potentials are in mV and times in ms.
 */
public final class Repolarisation {
  private Repolarisation() {}

  /** The potential at so many percent of repolarisation: 90 for APD90. */
  public static double level(int percent, double rest, double peak) {
    return (100 - percent) / 100.0 * peak + percent / 100.0 * rest;
  }

  /** When the line through a sample, with the slope since the one before, was at a level. */
  public static double crossing(double level, double time, double v, double slope) {
    return time - (v - level) / slope;
  }

  /**
   * When a trace first falls through a level after the sample {@code from}; empty if it never does.
   *
   * @param time of each sample, by its index
   */
  public static OptionalDouble time(double level, IntToDoubleFunction time, double[] v, int from) {
    for (int i = from + 1; i < v.length; i++) {
      if (v[i - 1] >= level && v[i] < level) {
        double now = time.applyAsDouble(i);
        double slope = (v[i] - v[i - 1]) / (now - time.applyAsDouble(i - 1));
        return OptionalDouble.of(crossing(level, now, v[i], slope));
      }
    }
    return OptionalDouble.empty();
  }
}
