package org.daeti.measure;

import java.util.Arrays;
import org.daeti.solver.SavedState;
import org.jspecify.annotations.Nullable;

/**
 * Finds action potentials in many voltage signals, a sample at a time and without keeping them.
 * Samples need not be evenly spaced. Different signals may be fed from different threads.
 *
 * <p>A beat starts when the potential rises through {@link #EXCITED}, and another can start once it
 * is below {@link #RECOVERED}. Its rest is the potential when the signal was last calm.
 */
final class BeatDetector {
  interface Listener {
    /** A beat's upstroke is over. */
    default void activated(int signal, double lat) {}

    /** The beat is over; {@code apd90} is NaN if it did not repolarise. */
    void ended(int signal, double lat, double apd90, double peak);
  }

  /** In mV: above the rest of fibroblasts and pacemakers, below any propagated peak. */
  private static final double EXCITED = -20;

  private static final double RECOVERED = -40;

  /** In mV/ms. */
  private static final double CALM_SLOPE = 0.1;

  /**
   * In mV/ms. A myocyte beside fibroblasts rests far from its initial potential, and may still be
   * drifting when the first wave comes. Until then, its rest follows any drift slower than this.
   */
  private static final double SETTLING_SLOPE = 1;

  /** In ms: longer than the dip that runs ahead of a wave on a coarse mesh. */
  private static final double CALM_SPAN = 5;

  /**
   * In ms. On a coarse mesh, a node that fires before its neighbours may sink back for a few ms;
   * the beat is then still the same one.
   */
  private static final double NOTCH_SPAN = 20;

  private static final int RISING = 1;
  private static final int UPSTROKE = 2;
  private static final int IN_BEAT = 4;
  private static final int REFRACTORY = 8;
  private static final int SETTLING = 16;

  private final Listener listener;
  private final double threshold;
  private final double excited;
  private final byte[] flags;
  private final double[] lastTime;
  private final double[] lastV;
  private final double[] calmFrom;
  private final double[] rest;
  private final double[] peak;
  private final double[] lat;
  private final double[] crossing;
  private final SteepestRise steepest;

  /**
   * @param threshold LAT is when the potential rises through this; null for the steepest upstroke
   */
  BeatDetector(int signals, @Nullable Double threshold, Listener listener) {
    this.listener = listener;
    this.threshold = threshold == null ? Double.NaN : threshold;
    excited = threshold == null ? EXCITED : Math.max(EXCITED, threshold);
    flags = new byte[signals];
    lastTime = new double[signals];
    lastV = new double[signals];
    calmFrom = new double[signals];
    rest = new double[signals];
    peak = new double[signals];
    lat = new double[signals];
    crossing = new double[signals];
    Arrays.fill(crossing, Double.NaN);
    steepest = new SteepestRise(signals);
  }

  /** Gives a signal its value at time 0. */
  void start(int signal, double v) {
    lastV[signal] = v;
    rest[signal] = v;
    flags[signal] = (byte) (v >= excited ? SETTLING | REFRACTORY : SETTLING);
  }

  /** Takes a signal's next sample. One that is no later than the last is ignored. */
  void sample(int signal, double time, double v) {
    double span = time - lastTime[signal];
    if (span <= 0) {
      return;
    }
    double change = v - lastV[signal];
    int state = flags[signal];
    // Nearly every sample is of rest or of a plateau on its way down.
    if ((state & ~SETTLING) == 0
        && Math.abs(change) < CALM_SLOPE * span
        && v < RECOVERED
        && !(v >= threshold)) {
      if (time >= calmFrom[signal] || (state == SETTLING && time >= CALM_SPAN)) {
        rest[signal] = v;
      }
      if (state == SETTLING && time >= Math.max(CALM_SPAN, calmFrom[signal])) {
        flags[signal] = 0;
      }
    } else if (state != (IN_BEAT | REFRACTORY)
        || change > 0
        || v < level(signal)
        || v < RECOVERED) {
      flags[signal] = (byte) follow(signal, state, time, v, change / span);
    }
    lastTime[signal] = time;
    lastV[signal] = v;
  }

  /** Reports the beats that are still under way. */
  void finish() {
    for (int signal = 0; signal < flags.length; signal++) {
      if ((flags[signal] & UPSTROKE) != 0) {
        closeUpstroke(signal);
      }
      if ((flags[signal] & IN_BEAT) != 0) {
        listener.ended(signal, lat[signal], Double.NaN, peak[signal]);
      }
      flags[signal] = 0;
    }
  }

  void exchange(SavedState saved) {
    saved.array(flags);
    saved.arrays(lastTime, lastV, calmFrom, rest, peak, lat, crossing);
    steepest.exchange(saved);
  }

  /** Whether any signal is between an upstroke and its repolarisation. */
  boolean anyInBeat() {
    for (byte state : flags) {
      if ((state & IN_BEAT) != 0) {
        return true;
      }
    }
    return false;
  }

  /** Moves a signal through the phases of a beat, and returns its new flags. */
  private int follow(int signal, int before, double time, double v, double slope) {
    int state = before;
    if ((state & SETTLING) != 0 && time >= CALM_SPAN) {
      if (Math.abs(slope) < SETTLING_SLOPE && v < RECOVERED) {
        rest[signal] = v;
      } else {
        state &= ~SETTLING;
      }
    }
    if (lastV[signal] < threshold && v >= threshold) {
      crossing[signal] = time - (v - threshold) / slope;
    }
    if ((state & RISING) != 0) {
      steepest.add(signal, (time + lastTime[signal]) / 2, slope);
    } else if ((state & REFRACTORY) == 0 && (slope > CALM_SLOPE || v >= excited)) {
      steepest.begin(signal, (time + lastTime[signal]) / 2, slope);
      state |= RISING;
    }
    if ((state & REFRACTORY) == 0 && v >= excited) {
      if ((state & IN_BEAT) != 0) {
        listener.ended(signal, lat[signal], Double.NaN, peak[signal]);
      }
      peak[signal] = v;
      state = (state & ~SETTLING) | UPSTROKE | IN_BEAT | REFRACTORY;
    }
    if (slope <= CALM_SLOPE) {
      if ((state & UPSTROKE) != 0) {
        closeUpstroke(signal);
      }
      state &= ~(RISING | UPSTROKE);
    }
    if ((state & IN_BEAT) != 0) {
      peak[signal] = Math.max(peak[signal], v);
      if (slope < 0 && v < level(signal)) {
        double repolarised = Math.max(lastTime[signal], time - (v - level(signal)) / slope);
        listener.ended(signal, lat[signal], repolarised - lat[signal], peak[signal]);
        state &= ~IN_BEAT;
      }
    }
    if (v < RECOVERED && ((state & IN_BEAT) == 0 || time > lat[signal] + NOTCH_SPAN)) {
      state &= ~REFRACTORY;
    }
    calmFrom[signal] = time + CALM_SPAN;
    return state;
  }

  private void closeUpstroke(int signal) {
    // A threshold below the take-off potential is not crossed; the upstroke then stands in.
    lat[signal] = Double.isNaN(crossing[signal]) ? steepest.time(signal) : crossing[signal];
    crossing[signal] = Double.NaN;
    listener.activated(signal, lat[signal]);
  }

  /** The potential at 90% repolarisation. */
  private double level(int signal) {
    return 0.1 * peak[signal] + 0.9 * rest[signal];
  }
}
