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
final class HeartEcg {
  private final EcgRecorder recorder;
  private final double firstStimulus;

  HeartEcg(Ecg spec, @Nullable Heart heart, Monodomain problem) {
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

  Observer observer() {
    return recorder;
  }

  List<RunResult.Trace> traces() {
    double[] times = recorder.times();
    return EcgLeads.of(recorder.potentials()).entrySet().stream()
        .map(lead -> new RunResult.Trace(lead.getKey(), times, lead.getValue()))
        .toList();
  }

  /** Of the first beat, in ms; null if the run does not hold the whole complex. */
  @Nullable Double qrsDuration() {
    return EcgQrs.duration(
        recorder.times(), EcgLeads.of(recorder.potentials()).values(), firstStimulus);
  }
}
