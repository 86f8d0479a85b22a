package org.daeti.scenario.run;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.daeti.scenario.Pulses;
import org.daeti.scenario.Scenario;
import org.daeti.scenario.StimulusSpec;
import org.jspecify.annotations.Nullable;

/**
 * The start that several runs have in common, because they differ in their last stimulus alone.
 *
 * @param runId of the run among them whose last stimulus is the earliest; it names the saved state
 * @param until when that stimulus starts, in ms
 */
public record SharedStart(String runId, double until) implements Serializable {
  /** A shorter start, in ms, is sooner computed than saved and read. */
  private static final double SHORTEST = 20;

  /** Bounds the room that a study's shared starts take. */
  private static final int MOST = 32;

  /**
   * All that decides a run until its last stimulus starts.
   *
   * @param others the scenario without that stimulus
   * @param regions their order, which matters to a run but not to equal maps
   * @param rest on which thresholds and tuned velocities depend
   */
  private record Prefix(Scenario others, List<String> regions, String last, double rest) {
    static Prefix before(Scenario scenario, String last) {
      Map<String, StimulusSpec> others = new TreeMap<>(scenario.stimuli());
      others.remove(last);
      return new Prefix(
          scenario.withStimuli(others),
          List.copyOf(scenario.regions().keySet()),
          last,
          Pulses.restBeforeFirst(scenario));
    }
  }

  /** The shared start of each run that has one, by run id. Only the largest families get one. */
  public static Map<String, SharedStart> of(Map<String, Scenario> scenarioById) {
    Map<Prefix, List<SharedStart>> families = new LinkedHashMap<>();
    new TreeMap<>(scenarioById)
        .forEach(
            (id, scenario) -> {
              Map.Entry<String, Double> last = lastOnset(scenario);
              if (last != null && scenario.mesh() != null && last.getValue() >= SHORTEST) {
                families
                    .computeIfAbsent(
                        Prefix.before(scenario, last.getKey()), unused -> new ArrayList<>())
                    .add(new SharedStart(id, last.getValue()));
              }
            });
    Map<String, SharedStart> shared = new HashMap<>();
    families.values().stream()
        .filter(family -> family.size() > 1)
        .sorted(Comparator.comparingInt(family -> -family.size()))
        .limit(MOST)
        .forEach(
            family -> {
              SharedStart earliest =
                  family.stream().min(Comparator.comparingDouble(SharedStart::until)).orElseThrow();
              family.forEach(own -> shared.put(own.runId(), earliest));
            });
    return shared;
  }

  /**
   * The name and the start of the stimulus that is the last to start within the run, if any does.
   */
  private static Map.@Nullable Entry<String, Double> lastOnset(Scenario scenario) {
    Map<String, Double> onsets = new TreeMap<>();
    scenario.stimuli().forEach((name, spec) -> onsets.put(name, Pulses.of(scenario, spec).start()));
    return onsets.entrySet().stream()
        .filter(onset -> onset.getValue() < scenario.duration())
        .max(Map.Entry.comparingByValue())
        .orElse(null);
  }
}
