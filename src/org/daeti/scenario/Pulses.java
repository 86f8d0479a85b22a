package org.daeti.scenario;

import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * When a stimulus fires within a run.
 *
 * @param period 0 for a single pulse
 * @param count the pulses that start before the run ends, which may be none
 */
public record Pulses(double start, double duration, double period, int count) {
  /** More than this many pulses, or snapshots, are surely a slip in a unit. */
  static final int MOST = 100_000;

  /** The pulses of a stimulus of a scenario that has passed {@link Consistency}. */
  public static Pulses of(Scenario scenario, StimulusSpec stimulus) {
    double start = stimulus.start();
    if (stimulus.after() != null) {
      StimulusSpec earlier = Objects.requireNonNull(scenario.stimuli().get(stimulus.after()));
      Pulses before = of(scenario, earlier);
      start += before.startOf(earlier.count() == null ? 0 : earlier.count() - 1);
    }
    return of(start, stimulus.duration(), stimulus.period(), stimulus.count(), scenario.duration());
  }

  /** A pulse or a train, cut off at {@code end}. */
  public static Pulses of(
      double start, double duration, @Nullable Double period, @Nullable Integer count, double end) {
    if (period == null) {
      return new Pulses(start, duration, 0, start < end ? 1 : 0);
    }
    int fitting = (int) Math.max(0, Math.ceil((end - start) / period - 1e-9));
    return new Pulses(start, duration, period, count == null ? fitting : Math.min(count, fitting));
  }

  /**
   * How long cells rest before the first stimulus, up to the 200 ms in which their gates settle.
   */
  public static double restBeforeFirst(Scenario scenario) {
    double first = scenario.purkinje() == null ? 200 : Math.min(200, scenario.purkinje().start());
    return scenario.stimuli().values().stream()
        .mapToDouble(stimulus -> of(scenario, stimulus).start())
        .reduce(first, Math::min);
  }

  /** When a pulse starts, counted from 0. */
  public double startOf(int pulse) {
    return start + pulse * period;
  }
}
