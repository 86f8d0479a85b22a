package org.daeti.solver;

import org.daeti.tissue.Coverage;
import org.jspecify.annotations.Nullable;

/**
 * A train of rectangular current pulses. Times are in ms.
 *
 * @param nodes each listed once
 * @param amplitude in pA/pF; positive depolarises
 * @param period from one pulse's start to the next; unused for a single pulse
 * @param coverage null if every node gets the whole amplitude
 */
public record Stimulus(
    int[] nodes,
    double amplitude,
    double start,
    double duration,
    double period,
    int count,
    @Nullable Coverage coverage) {
  /** Every node gets the whole amplitude. */
  public Stimulus(
      int[] nodes, double amplitude, double start, double duration, double period, int count) {
    this(nodes, amplitude, start, duration, period, count, null);
  }

  /** The same pulses through an electrode that covers only a share of some nodes. */
  public Stimulus through(Coverage electrode) {
    return new Stimulus(electrode.reached(), amplitude, start, duration, period, count, electrode);
  }

  /** The share of the amplitude that one of its nodes gets. */
  public double shareOf(int node) {
    return coverage == null ? 1 : coverage.shareOf(node);
  }

  public static Stimulus single(int[] nodes, double amplitude, double start, double duration) {
    return new Stimulus(nodes, amplitude, start, duration, duration, 1);
  }

  /** When the last pulse ends. */
  public double end() {
    return onset(count - 1) + duration;
  }

  /** The steady current that delivers the same charge between two times. */
  public double meanOver(double from, double to) {
    int first = count == 1 ? 0 : (int) Math.max(0, (from - start - duration) / period);
    double on = 0;
    for (int pulse = first; pulse < count && onset(pulse) < to; pulse++) {
      on += Math.max(0, Math.min(to, onset(pulse) + duration) - Math.max(from, onset(pulse)));
    }
    return amplitude * (on / (to - from));
  }

  private double onset(int pulse) {
    return pulse == 0 ? start : start + pulse * period;
  }
}
