package org.daeti.measure;

import java.util.Arrays;
import org.daeti.cell.Potentials;
import org.daeti.cell.Repolarisation;
import org.daeti.solver.SavedState;
import org.daeti.solver.Series;
import org.jspecify.annotations.Nullable;

/**
 * Finds action potentials in many voltage signals, a sample at a time and without keeping them.
 * Samples need not be evenly spaced. Different signals may be fed from different threads.
 *
 * <p>A beat starts when the potential rises through {@link Potentials#FIRED}, and another can start
 * once it is below {@link Potentials#DEPOLARISED}. Its rest is the potential when the signal was
 * last quiescent.
 */
final class BeatDetector {
  interface Listener {
    /** A beat's upstroke is over. */
    default void activated(int signal, double lat) {}

    /** The beat is over; {@code apd90} is NaN if it did not repolarise. */
    void ended(int signal, double lat, double apd90, double peak);
  }

  /** In mV/ms. */
  private static final double QUIESCENT_SLOPE = 0.1;

  // A myocyte beside fibroblasts rests far from its initial potential, and may still be drifting
  // when the first wave comes. A drift is slower than this, in mV/ms, and has gone further, in mV,
  // than the foot of a wave would at that pace.
  private static final double DRIFT_SLOPE = 1;
  private static final double DRIFT_DISTANCE = 5;

  /** In ms: longer than the dip that runs ahead of a wave on a coarse mesh. */
  private static final double QUIESCENT_SPAN = 5;

  /**
   * In ms. On a coarse mesh, a node that fires before its neighbours may sink back for a few ms;
   * the beat is then still the same one.
   */
  private static final double NOTCH_SPAN = 20;

  private static final int RISING = 1;
  private static final int UPSTROKE = 2;
  private static final int IN_BEAT = 4;
  private static final int REFRACTORY = 8;
  private static final int PHASES = RISING | UPSTROKE | IN_BEAT | REFRACTORY;
  private static final int PLATEAU = IN_BEAT | REFRACTORY;
  private static final int SETTLING = 16;
  private static final int DRIFTED = 32;

  private final Listener listener;
  private final double threshold;
  private final double excited;
  private final byte[] flags;
  private final double[] lastTime;
  private final double[] lastV;
  private final double[] quiescentFrom;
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
    excited = threshold == null ? Potentials.FIRED : Math.max(Potentials.FIRED, threshold);
    flags = new byte[signals];
    lastTime = new double[signals];
    lastV = new double[signals];
    quiescentFrom = new double[signals];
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
    if (flags[signal] >= SETTLING) {
      settle(signal, time, v, change / span);
    }
    int state = flags[signal] & PHASES;
    // Nearly every sample is of rest or of a plateau on its way down.
    if (state == 0 && staysAtRest(v, change, span)) {
      if (time >= quiescentFrom[signal]) {
        rest[signal] = v;
      }
    } else if (state != PLATEAU || !staysOnPlateau(v, change, level(signal))) {
      flags[signal] =
          (byte) ((flags[signal] & ~PHASES) | follow(signal, state, time, v, change / span));
    }
    lastTime[signal] = time;
    lastV[signal] = v;
  }

  /** Takes all the samples of one lane of a series, as {@link #sample} would one by one. */
  void sample(int signal, Series series, int lane) {
    for (int k = skipUneventful(signal, series, lane); k < series.length(); k++) {
      sample(signal, series.time(k), series.potential(k, lane));
    }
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
    saved.arrays(lastTime, lastV, quiescentFrom, rest, peak, lat, crossing);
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

  private boolean staysAtRest(double v, double change, double span) {
    return Math.abs(change) < QUIESCENT_SLOPE * span
        && v < Potentials.DEPOLARISED
        && !(v >= threshold);
  }

  private static boolean staysOnPlateau(double v, double change, double level) {
    return !(change > 0 || v < level || v < Potentials.DEPOLARISED);
  }

  /** Takes the first samples of a series while they stay at rest or on a plateau: how many. */
  private int skipUneventful(int signal, Series series, int lane) {
    boolean resting = flags[signal] == 0;
    if (!resting && flags[signal] != PLATEAU) {
      return 0;
    }
    double level = level(signal);
    double time = lastTime[signal];
    double v = lastV[signal];
    int k = 0;
    for (; k < series.length() && series.time(k) > time; k++) {
      double next = series.potential(k, lane);
      if (resting
          ? !staysAtRest(next, next - v, series.time(k) - time)
          : !staysOnPlateau(next, next - v, level)) {
        break;
      }
      time = series.time(k);
      v = next;
    }
    if (resting && k > 0 && time >= quiescentFrom[signal]) {
      rest[signal] = v;
    }
    lastTime[signal] = time;
    lastV[signal] = v;
    return k;
  }

  /** Lets the rest follow a drift, until the signal is first quiescent or disturbed. */
  private void settle(int signal, double time, double v, double slope) {
    // Unlike neighbours first pull at each other fast, and a fibroblast goes on falling longest.
    if (time < QUIESCENT_SPAN / 2) {
      return;
    }
    double pace = time < QUIESCENT_SPAN ? slope : Math.abs(slope);
    boolean disturbed = pace >= DRIFT_SLOPE || (flags[signal] & IN_BEAT) != 0;
    if (disturbed || time >= Math.max(QUIESCENT_SPAN, quiescentFrom[signal])) {
      flags[signal] = (byte) (flags[signal] & PHASES);
    } else if (time >= QUIESCENT_SPAN
        && ((flags[signal] & DRIFTED) != 0 || Math.abs(v - rest[signal]) > DRIFT_DISTANCE)) {
      rest[signal] = v;
      flags[signal] = (byte) (flags[signal] | DRIFTED);
    }
  }

  /** Moves a signal through the phases of a beat, and returns its new flags. */
  private int follow(int signal, int before, double time, double v, double slope) {
    int state = before;
    if (lastV[signal] < threshold && v >= threshold) {
      crossing[signal] = time - (v - threshold) / slope;
    }
    if ((state & RISING) != 0) {
      steepest.add(signal, (time + lastTime[signal]) / 2, slope);
    } else if ((state & REFRACTORY) == 0 && (slope > QUIESCENT_SLOPE || v >= excited)) {
      steepest.begin(signal, (time + lastTime[signal]) / 2, slope);
      state |= RISING;
    }
    if ((state & REFRACTORY) == 0 && v >= excited) {
      if ((state & IN_BEAT) != 0) {
        listener.ended(signal, lat[signal], Double.NaN, peak[signal]);
      }
      peak[signal] = v;
      state |= UPSTROKE | IN_BEAT | REFRACTORY;
    }
    if (slope <= QUIESCENT_SLOPE) {
      if ((state & UPSTROKE) != 0) {
        closeUpstroke(signal);
      }
      state &= ~(RISING | UPSTROKE);
    }
    if ((state & IN_BEAT) != 0) {
      peak[signal] = Math.max(peak[signal], v);
      if (slope < 0 && v < level(signal)) {
        double repolarised =
            Math.max(lastTime[signal], Repolarisation.crossing(level(signal), time, v, slope));
        listener.ended(signal, lat[signal], repolarised - lat[signal], peak[signal]);
        state &= ~IN_BEAT;
      }
    }
    if (v < Potentials.DEPOLARISED && ((state & IN_BEAT) == 0 || time > lat[signal] + NOTCH_SPAN)) {
      state &= ~REFRACTORY;
    }
    quiescentFrom[signal] = time + QUIESCENT_SPAN;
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
    return Repolarisation.level(90, rest[signal], peak[signal]);
  }
}
