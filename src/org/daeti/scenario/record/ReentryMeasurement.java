package org.daeti.scenario.record;

import java.util.BitSet;
import java.util.List;
import org.daeti.measure.Reentry;
import org.daeti.solver.Observer;
import org.jspecify.annotations.Nullable;

/** Whether activity sustained itself after the last pulse, and for how long. */
final class ReentryMeasurement implements Measurement {
  /**
   * @param reentryOngoing whether it outlasted the run, so that its lifetime is a lower bound
   */
  record ReentryColumns(
      boolean reentry,
      @Nullable Double reentryLifetimeMs,
      @Nullable Double reentryCycleLengthMs,
      @Nullable Boolean reentryOngoing) {}

  static final Declaration DECLARATION =
      Declaration.of(ReentryMeasurement::new).withColumns(ReentryColumns.class);

  private final Reentry reentry;
  private final boolean singleCell;

  private ReentryMeasurement(MeasuredRun run) {
    BitSet unforced = run.earlier(StimulusMeasurement.class).unforced();
    int[] watched = (unforced.isEmpty() ? run.tissue().excitable() : unforced).stream().toArray();
    reentry = new Reentry(run.map(), watched, run.problem().stimuli(), run.dt());
    singleCell = run.setup().singleCell();
  }

  @Override
  public List<Observer> observers() {
    return List.of(reentry);
  }

  @Override
  public void report(Readings readings) {
    if (singleCell) {
      return;
    }
    Reentry.Episode episode = reentry.episode();
    readings.columns(
        episode == null
            ? new ReentryColumns(false, null, null, null)
            : new ReentryColumns(
                true, episode.lifetime(), episode.cycleLength(), episode.ongoing()));
  }
}
