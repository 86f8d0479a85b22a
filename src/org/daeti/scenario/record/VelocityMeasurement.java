package org.daeti.scenario.record;

import org.daeti.measure.ConductionVelocity;
import org.daeti.mesh.Location;
import org.daeti.scenario.RecordSpec;
import org.jspecify.annotations.Nullable;

/** The conduction velocity between two points, and conduction block. */
final class VelocityMeasurement implements Measurement {
  /**
   * @param blocked whether the wave missed one of the points; without points, whether no stimulus
   *     launched a wave
   */
  record VelocityColumns(@Nullable Double cvCmPerMs, @Nullable Boolean blocked) {}

  static final Declaration DECLARATION =
      Declaration.of(VelocityMeasurement::new).withColumns(VelocityColumns.class);

  private final MeasuredRun run;

  private VelocityMeasurement(MeasuredRun run) {
    this.run = run;
  }

  @Override
  public void report(Readings readings) {
    RecordSpec.Span span = run.spec().velocity();
    if (span == null) {
      readings.columns(
          new VelocityColumns(null, run.earlier(StimulusMeasurement.class).noneCaptured()));
      return;
    }
    Location from = run.setup().geometry().locate("record.velocity.from", span.from());
    Location to = run.setup().geometry().locate("record.velocity.to", span.to());
    ConductionVelocity velocity =
        new ConductionVelocity(
            run.problem().mesh(), run.map().lat(), run.tissue().excitable()::get);
    readings.columns(
        new VelocityColumns(
            velocity.between(from, to), !velocity.reached(from) || !velocity.reached(to)));
  }
}
