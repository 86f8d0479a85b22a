package org.daeti.scenario.record;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.daeti.measure.Beat;
import org.daeti.measure.Cadence;
import org.daeti.measure.ProbeRecorder;
import org.daeti.mesh.Location;
import org.daeti.scenario.Problem;
import org.daeti.scenario.RecordSpec;
import org.daeti.scenario.build.LiveTissue;
import org.daeti.scenario.build.Setup;
import org.daeti.solver.Observer;

/** The potential at each probe, and its beats. */
final class ProbeMeasurement implements Measurement {
  /** A row of {@code traces}. */
  record ProbeSample(String probe, double timeMs, double vMv) {}

  static final DetailTable<List<RunResult.ProbeBeat>, ?> BEATS =
      DetailTable.of("probes", RunResult.ProbeBeat.class);
  static final DetailTable<List<RunResult.Trace>, ?> TRACES =
      new DetailTable<List<RunResult.Trace>, ProbeSample>(
          "traces", ProbeSample.class, traces -> RunResult.Trace.rows(traces, ProbeSample::new));
  static final Declaration DECLARATION =
      Declaration.of(ProbeMeasurement::new).withTables(BEATS, TRACES);

  /** The probe that a single cell always has. */
  private static final String LONE_CELL = "cell";

  private final RecordSpec spec;
  private final LiveTissue tissue;

  /** The samples within the duration, which the last step may overshoot. */
  private final int samples;

  private final Map<String, ProbeRecorder> recorders = new LinkedHashMap<>();
  private final List<Problem> warnings = new ArrayList<>();

  private ProbeMeasurement(MeasuredRun run) {
    Setup setup = run.setup();
    spec = run.spec();
    tissue = run.tissue();
    samples = 1 + (int) (setup.scenario().duration() / spec.traceEvery() + 1e-6);
    if (setup.singleCell()) {
      add(LONE_CELL, new int[] {0}, new double[] {1});
    }
    spec.probes()
        .forEach(
            (name, point) -> {
              Location place = setup.geometry().locate("record.probes." + name, point);
              add(name, place.nodes(), place.weights());
            });
  }

  /** Scar has no potential, so at its rim a probe reads the living corners alone. */
  private void add(String name, int[] nodes, double[] weights) {
    double[] living =
        IntStream.range(0, nodes.length)
            .mapToDouble(i -> tissue.hasCell(nodes[i]) ? weights[i] : 0)
            .toArray();
    double total = Arrays.stream(living).sum();
    if (total < 1e-6) {
      warnings.add(new Problem("record.probes." + name, "lies in scar, so it records nothing"));
      return;
    }
    Arrays.setAll(living, i -> living[i] / total);
    recorders.put(
        name, new ProbeRecorder(nodes, living, spec.traceEvery(), spec.activationThreshold()));
  }

  @Override
  public List<Observer> observers() {
    return List.copyOf(recorders.values());
  }

  @Override
  public void report(Readings readings) {
    readings.table(BEATS, beats());
    readings.table(TRACES, traces());
    warnings.forEach(readings::warn);
  }

  private List<RunResult.Trace> traces() {
    List<RunResult.Trace> traces = new ArrayList<>();
    recorders.forEach(
        (name, recorder) -> {
          double[] whole = recorder.trace();
          double[] v = Arrays.copyOf(whole, Math.min(samples, whole.length));
          double[] times = new double[v.length];
          Arrays.setAll(times, i -> Cadence.tidy(i * spec.traceEvery()));
          traces.add(new RunResult.Trace(name, times, v));
        });
    return traces;
  }

  /** The first activation of each of the {@link #traces}, or NaN. */
  double[] upstrokes() {
    return recorders.values().stream()
        .mapToDouble(
            recorder ->
                recorder.beats().stream().mapToDouble(Beat::lat).findFirst().orElse(Double.NaN))
        .toArray();
  }

  private List<RunResult.ProbeBeat> beats() {
    List<RunResult.ProbeBeat> rows = new ArrayList<>();
    recorders.forEach(
        (name, recorder) -> {
          double[] trace = recorder.trace();
          Beat previous = null;
          int count = 0;
          for (Beat beat : recorder.beats()) {
            Double interval =
                previous == null || previous.apd90() == null
                    ? null
                    : beat.lat() - previous.lat() - previous.apd90();
            double rest = lowest(trace, previous == null ? 0 : previous.lat(), beat.lat());
            rows.add(
                new RunResult.ProbeBeat(
                    name, ++count, beat.lat(), beat.apd90(), beat.peak(), rest, interval));
            previous = beat;
          }
        });
    return rows;
  }

  private double lowest(double[] trace, double from, double to) {
    int last = (int) Math.min(trace.length - 1, Math.max(0, to) / spec.traceEvery());
    int first = (int) Math.min(last, Math.ceil(from / spec.traceEvery()));
    return Arrays.stream(trace, first, last + 1).min().orElseThrow();
  }
}
