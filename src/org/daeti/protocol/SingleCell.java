package org.daeti.protocol;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.CancellationException;
import java.util.stream.IntStream;
import org.daeti.cell.Potentials;
import org.daeti.cell.Pulse;
import org.daeti.cell.compile.Kernel;
import org.jspecify.annotations.Nullable;

/**
 * Steps one cell: in short steps while it is stimulated or its potential moves fast, and in longer
 * ones otherwise. For one thread at a time.
 */
public final class SingleCell {
  /** Follows a run. */
  public interface Watcher {
    /**
     * Sees the start and each step's end. {@code state} is reused, and starts with the potential.
     *
     * @return whether to go on
     */
    boolean step(double time, double[] state);
  }

  /** A longer step is taken only if the potential will move by less than this, in mV. */
  private static final double MOST_CHANGE = 0.2;

  private static final double MOST_RISE = 0.05;

  /**
   * The longest step while calcium is released, and for how long after an upstroke, in ms. A longer
   * one loses a little calcium in each beat, which a thousand beats turn into 1% of the APD.
   */
  private static final double RELEASE_STEP = 0.005;

  private static final double RELEASE_SPAN = 20;

  /** In mV/ms. */
  private static final double UPSTROKE = 1;

  private static final double PRECISE_SHORTEST = 0.001;
  private static final double PRECISE_LONGEST = 0.01;

  private final Kernel kernel;
  private final double microStepsPerMs;

  /** The steps to choose from, as multiples of the shortest, in rising order. */
  private final int[] multiples;

  private final int releaseMultiple;
  private final Kernel.Stepper[] steppers;

  private SingleCell(Kernel kernel, double shortest, double longest) {
    this.kernel = kernel;
    microStepsPerMs = Math.ceil(1 / shortest - 1e-9);
    int most = microStepsWithin(longest);
    releaseMultiple =
        Math.min(most, microStepsWithin(Math.min(RELEASE_STEP, kernel.longestStep())));
    int middle = (int) Math.round(Math.sqrt((double) most * releaseMultiple));
    multiples = IntStream.of(1, releaseMultiple, middle, most).distinct().toArray();
    steppers =
        Arrays.stream(multiples)
            .mapToObj(microSteps -> kernel.stepper(microSteps / microStepsPerMs))
            .toArray(Kernel.Stepper[]::new);
  }

  private int microStepsWithin(double step) {
    return (int) Math.max(1, step * microStepsPerMs + 1e-9);
  }

  /** At the longest steps that leave the steady state alone: for many beats. */
  public static SingleCell adaptive(Kernel kernel) {
    return new SingleCell(kernel, Math.min(RELEASE_STEP, kernel.safeStep()), kernel.longestStep());
  }

  /** At steps so short that they leave no mark on the peak: for measuring a beat. */
  public static SingleCell precise(Kernel kernel) {
    return new SingleCell(
        kernel,
        Math.min(PRECISE_SHORTEST, kernel.safeStep() / 4),
        Math.min(PRECISE_LONGEST, kernel.safeStep()));
  }

  /** The state after {@code duration} ms. Overlapping pulses add up. */
  public double[] run(double[] start, List<Pulse> pulses, double duration) {
    return run(start, pulses, duration, null);
  }

  /**
   * The state after {@code duration} ms, or when the watcher has seen enough.
   *
   * @throws ProtocolException if the cell diverges
   */
  public double[] run(
      double[] start, List<Pulse> pulses, double duration, @Nullable Watcher watcher) {
    if (Thread.currentThread().isInterrupted()) {
      throw new CancellationException("the run was interrupted");
    }
    double[] state = start.clone();
    double[] tile = kernel.newTile();
    for (int s = 0; s < state.length; s++) {
      tile[s * Kernel.STRIDE] = state[s];
    }
    Schedule schedule = new Schedule(pulses);
    long end = Math.round(duration * microStepsPerMs);
    double slope = Double.POSITIVE_INFINITY;
    double releaseEnd = 0;
    boolean going = watcher == null || watcher.step(0, state);
    for (long microStep = 0; microStep < end && going; ) {
      double time = microStep / microStepsPerMs;
      double room =
          Math.min((double) (end - microStep), schedule.unstimulatedFor(time) * microStepsPerMs);
      int tier = tier(slope, time < releaseEnd ? Math.min(room, releaseMultiple) : room);
      microStep += multiples[tier];
      double next = microStep / microStepsPerMs;
      double before = tile[0];
      tile[kernel.states() * Kernel.STRIDE] = schedule.meanOver(time, next);
      steppers[tier].advance(tile, 1, 1);
      if (!(Math.abs(tile[0]) < Potentials.DIVERGENCE_LIMIT)) {
        throw new ProtocolException(
            String.format(
                Locale.ROOT,
                "a lone cell diverged at %.3f ms; check its parameters and its stimulus",
                next));
      }
      slope = (tile[0] - before) / (next - time);
      releaseEnd = slope > UPSTROKE ? next + RELEASE_SPAN : releaseEnd;
      going = watcher == null || watcher.step(next, read(tile, state));
    }
    return read(tile, state);
  }

  /** The longest step that suits the slope and fits in the room. */
  private int tier(double slope, double room) {
    double microSteps =
        Math.min(room, microStepsPerMs * (slope > 0 ? MOST_RISE : MOST_CHANGE) / Math.abs(slope));
    int tier = multiples.length - 1;
    while (tier > 0 && multiples[tier] > microSteps) {
      tier--;
    }
    return tier;
  }

  private static double[] read(double[] tile, double[] state) {
    for (int s = 0; s < state.length; s++) {
      state[s] = tile[s * Kernel.STRIDE];
    }
    return state;
  }

  /** The pulses in order, with a cursor that only moves forward. */
  private static final class Schedule {
    private final Pulse[] pulses;
    private int first;

    Schedule(List<Pulse> pulses) {
      this.pulses =
          pulses.stream().sorted(Comparator.comparingDouble(Pulse::start)).toArray(Pulse[]::new);
    }

    /** How long after {@code time} no pulse acts; not above 0 during one. */
    double unstimulatedFor(double time) {
      while (first < pulses.length && pulses[first].end() <= time) {
        first++;
      }
      return first < pulses.length ? pulses[first].start() - time : Double.POSITIVE_INFINITY;
    }

    double meanOver(double from, double to) {
      double sum = 0;
      for (int i = first; i < pulses.length && pulses[i].start() < to; i++) {
        sum += pulses[i].meanOver(from, to);
      }
      return sum;
    }
  }
}
