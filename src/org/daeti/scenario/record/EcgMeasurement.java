package org.daeti.scenario.record;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.daeti.anatomy.Torso;
import org.daeti.measure.EcgLeads;
import org.daeti.measure.EcgQrs;
import org.daeti.measure.EcgRecorder;
import org.daeti.mesh.Vec3;
import org.daeti.scenario.Ecg;
import org.daeti.scenario.Points;
import org.daeti.scenario.build.Heart;
import org.daeti.solver.Monodomain;
import org.daeti.solver.Observer;
import org.daeti.solver.Stimulus;
import org.jspecify.annotations.Nullable;

/** The pseudo-ECG of one run, of a heart or of any other tissue. */
final class EcgMeasurement implements Measurement {
  /**
   * @param qrsMs of the first beat; null if the run does not hold the whole complex
   */
  record EcgColumns(@Nullable Double qrsMs) {}

  /** A row of {@code ecg}, which has a trace for each electrode and lead. */
  record LeadSample(String lead, double timeMs, double vMv) {}

  static final DetailTable<List<RunResult.Trace>, ?> TABLE =
      new DetailTable<List<RunResult.Trace>, LeadSample>(
          "ecg", LeadSample.class, traces -> RunResult.Trace.rows(traces, LeadSample::new));
  static final Declaration DECLARATION =
      Declaration.of(EcgMeasurement::start).withColumns(EcgColumns.class).withTables(TABLE);

  private final EcgRecorder recorder;
  private final double firstStimulus;

  private static Measurement start(MeasuredRun run) {
    Ecg spec = run.spec().ecg();
    return spec == null
        ? NONE
        : new EcgMeasurement(spec, run.setup().geometry().heart(), run.problem());
  }

  private EcgMeasurement(Ecg spec, @Nullable Heart heart, Monodomain problem) {
    Map<String, Vec3> sites = new LinkedHashMap<>();
    spec.electrodes().forEach((name, site) -> sites.put(name, Points.of(site)));
    if (sites.isEmpty() && heart != null) {
      sites.putAll(Torso.electrodes(heart.axes()));
    }
    recorder =
        new EcgRecorder(problem.mesh(), problem.discretisation().stiffness(), sites, spec.every());
    firstStimulus =
        problem.stimuli().stream()
            .mapToDouble(Stimulus::start)
            .min()
            .orElse(Double.POSITIVE_INFINITY);
  }

  @Override
  public List<Observer> observers() {
    return List.of(recorder);
  }

  @Override
  public void report(Readings readings) {
    double[] times = recorder.times();
    Map<String, double[]> leads = EcgLeads.of(recorder.potentials());
    readings.table(
        TABLE,
        leads.entrySet().stream()
            .map(lead -> new RunResult.Trace(lead.getKey(), times, lead.getValue()))
            .toList());
    readings.columns(new EcgColumns(EcgQrs.duration(times, leads.values(), firstStimulus)));
  }
}
