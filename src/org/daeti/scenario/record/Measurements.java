package org.daeti.scenario.record;

import java.lang.reflect.RecordComponent;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.DoubleSupplier;
import java.util.stream.Stream;
import org.daeti.measure.ActivationMap;
import org.daeti.scenario.Problem;
import org.daeti.scenario.build.Electrodes;
import org.daeti.scenario.build.LiveTissue;
import org.daeti.scenario.build.Setup;
import org.daeti.solver.Monodomain;
import org.daeti.solver.Observer;
import org.daeti.solver.SolveStats;

/** All measurements: what they add to the tables, and those of one run. */
public final class Measurements implements AutoCloseable {
  /**
   * This is the order of the columns, of the warnings, and of the observers in a saved state of
   * format 1, so add at the end.
   */
  static final List<Measurement.Declaration> ALL =
      List.of(
          ProbeMeasurement.DECLARATION,
          StimulusMeasurement.DECLARATION,
          DiffusionMeasurement.DECLARATION,
          VelocityMeasurement.DECLARATION,
          ActivationMeasurement.DECLARATION,
          ReentryMeasurement.DECLARATION,
          SingularityMeasurement.DECLARATION,
          EcgMeasurement.DECLARATION,
          NodeMeasurement.DECLARATION,
          EarlyStop.DECLARATION,
          SnapshotSeries.DECLARATION);

  private final MeasuredRun run;
  private final List<Measurement> measurements = new ArrayList<>();

  /**
   * @param problem the tissue's, with the electrodes' stimuli
   * @param savable whether the run's state may be saved or restored
   */
  public Measurements(
      Setup setup,
      LiveTissue tissue,
      Monodomain problem,
      List<Electrodes.Electrode> electrodes,
      Artifacts artifacts,
      boolean savable) {
    ActivationMap map =
        new ActivationMap(problem.nodeCount(), setup.scenario().record().activationThreshold());
    run =
        new MeasuredRun(
            setup,
            tissue,
            problem,
            electrodes,
            artifacts,
            savable,
            map,
            Collections.unmodifiableList(measurements));
    for (Measurement.Declaration declaration : ALL) {
      measurements.add(declaration.start().apply(run));
    }
  }

  /** The columns of {@code runs} that a {@link RunSummary} fills, in order. */
  public static List<RecordComponent> columns() {
    return Stream.concat(
            Stream.of(Execution.class), ALL.stream().flatMap(each -> each.columns().stream()))
        .flatMap(record -> Arrays.stream(record.getRecordComponents()))
        .toList();
  }

  public static List<DetailTable<?, ?>> tables() {
    return ALL.stream().flatMap(each -> each.tables().stream()).toList();
  }

  public List<Observer> observers() {
    List<Observer> observers = new ArrayList<>(List.of(run.map()));
    measurements.forEach(measurement -> observers.addAll(measurement.observers()));
    return observers;
  }

  /**
   * What a run cost, in seconds.
   *
   * @param wall read once the measurements have reported, as some write files
   */
  public record Times(double setup, double solve, DoubleSupplier wall) {}

  /**
   * Asks each measurement for its report, once the solver has finished.
   *
   * @param earlier the warnings from before the solver started
   */
  public RunResult result(SolveStats stats, Times times, int threads, List<Problem> earlier) {
    Readings readings = new Readings();
    earlier.forEach(readings::warn);
    measurements.forEach(measurement -> measurement.report(readings));
    readings.columns(Execution.of(run, stats, times, threads));
    RunResult result = readings.result();
    return new RunResult(
        result.summary(),
        result.details(),
        result.warnings(),
        Comparand.of(run, result, times.solve()));
  }

  @Override
  public void close() {
    measurements.forEach(Measurement::close);
  }
}
