package org.daeti.protocol;

import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import java.util.List;
import org.daeti.cell.Potentials;
import org.daeti.cell.Pulse;
import org.daeti.cell.compile.Kernel;
import org.jspecify.annotations.Nullable;

/**
 * The shape of a lone cell's first action potential, in mV and ms. Durations run from the steepest
 * upstroke until the potential has come that share of the way from the peak back to rest; they are
 * null if the cell did not fire or did not get that far.
 *
 * @param vRest the potential at the start
 * @param maxUpstroke in mV/ms
 * @param lat the time of the steepest upstroke
 */
public record Biomarkers(
    double vRest,
    double vPeak,
    double maxUpstroke,
    @Nullable Double lat,
    @Nullable Double apd30,
    @Nullable Double apd50,
    @Nullable Double apd90) {

  /** Runs a cell in precise steps and measures it. */
  public static Biomarkers measure(
      Kernel kernel, double[] state, List<Pulse> pulses, double duration) {
    DoubleArrayList time = new DoubleArrayList();
    DoubleArrayList v = new DoubleArrayList();
    SingleCell.precise(kernel)
        .run(state, pulses, duration, (t, now) -> time.add(t) && v.add(now[0]));
    return of(time.toDoubleArray(), v.toDoubleArray());
  }

  /** Measures a trace that starts at rest. */
  public static Biomarkers of(double[] time, double[] v) {
    int peak = firstPeak(v);
    double steepest = 0;
    double lat = time[0];
    for (int i = 1; i <= peak; i++) {
      double slope = (v[i] - v[i - 1]) / (time[i] - time[i - 1]);
      if (slope > steepest) {
        steepest = slope;
        lat = (time[i] + time[i - 1]) / 2;
      }
    }
    if (v[peak] < Potentials.FIRED || peak == 0) {
      return new Biomarkers(v[0], v[peak], steepest, null, null, null, null);
    }
    return new Biomarkers(
        v[0],
        v[peak],
        steepest,
        lat,
        duration(time, v, peak, lat, 0.3),
        duration(time, v, peak, lat, 0.5),
        duration(time, v, peak, lat, 0.9));
  }

  /** The highest sample before the cell has fired and repolarised once. */
  private static int firstPeak(double[] v) {
    int peak = 0;
    for (int i = 1; i < v.length; i++) {
      if (v[i] > v[peak]) {
        peak = i;
      } else if (v[peak] >= Potentials.FIRED && v[i] < level(v, peak, 0.9)) {
        break;
      }
    }
    return peak;
  }

  private static @Nullable Double duration(
      double[] time, double[] v, int peak, double lat, double share) {
    double level = level(v, peak, share);
    for (int i = peak + 1; i < v.length; i++) {
      if (v[i] < level) {
        return time[i] - (time[i] - time[i - 1]) * (level - v[i]) / (v[i - 1] - v[i]) - lat;
      }
    }
    return null;
  }

  // The rule of Repolarisation, rounded as the first release rounded it, so that daeti cell keeps
  // printing the same digits.
  private static double level(double[] v, int peak, double share) {
    return v[peak] - share * (v[peak] - v[0]);
  }
}
