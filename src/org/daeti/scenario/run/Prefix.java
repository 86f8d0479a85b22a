package org.daeti.scenario.run;

import java.util.Comparator;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import org.daeti.scenario.Pulses;
import org.daeti.scenario.Scenario;
import org.daeti.scenario.StimulusSpec;
import org.jspecify.annotations.Nullable;

/**
 * All that decides a run until its last stimulus starts.
 *
 * @param others the scenario without that stimulus
 * @param rest on which thresholds and tuned velocities depend
 */
record Prefix(Scenario others, String last, double rest) {
  static Prefix before(Scenario scenario, String last) {
    Map<String, StimulusSpec> others = new TreeMap<>(scenario.stimuli());
    others.remove(last);
    return new Prefix(scenario.withStimuli(others), last, Pulses.restBeforeFirst(scenario));
  }

  /** The stimulus that is the last to start within the run, if any does. */
  static @Nullable String lastStimulus(Scenario scenario) {
    return scenario.stimuli().keySet().stream()
        .sorted()
        .filter(name -> onset(scenario, name) < scenario.duration())
        .max(Comparator.comparingDouble(name -> onset(scenario, name)))
        .orElse(null);
  }

  static double onset(Scenario scenario, String stimulus) {
    return Pulses.of(scenario, Objects.requireNonNull(scenario.stimuli().get(stimulus))).start();
  }
}
