package org.daeti.scenario.record;

import java.util.Arrays;
import java.util.OptionalDouble;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;

/** How much of the tissue the first beat reached, when, and for how long. */
final class ActivationMeasurement implements Measurement {
  /**
   * @param activatedFraction of the excitable nodes, over which the means are taken too
   */
  record ActivationColumns(
      @Nullable Double activatedFraction,
      @Nullable Double latMeanMs,
      @Nullable Double latMaxMs,
      @Nullable Double apd90MeanMs) {}

  static final Declaration DECLARATION =
      Declaration.of(ActivationMeasurement::new).withColumns(ActivationColumns.class);

  private final MeasuredRun run;

  private ActivationMeasurement(MeasuredRun run) {
    this.run = run;
  }

  @Override
  public void report(Readings readings) {
    double[] lat = run.ofMyocytes(run.map().lat());
    double[] apd = run.ofMyocytes(run.map().apd90());
    int myocytes = run.tissue().excitable().cardinality();
    readings.columns(
        new ActivationColumns(
            myocytes == 0 ? null : (double) measured(lat).count() / myocytes,
            orNull(measured(lat).average()),
            orNull(measured(lat).max()),
            orNull(measured(apd).average())));
  }

  private static DoubleStream measured(double[] values) {
    return Arrays.stream(values).filter(value -> !Double.isNaN(value));
  }

  private static @Nullable Double orNull(OptionalDouble value) {
    return value.isPresent() ? value.getAsDouble() : null;
  }
}
