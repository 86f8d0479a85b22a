package org.daeti.scenario;

import java.io.Serializable;
import java.util.LinkedHashMap;
import java.util.Map;
import org.daeti.units.Dimension;
import org.jspecify.annotations.Nullable;

/** All that decides the result of one simulation. Quantities are in cm, ms, mV and pA/pF. */
public record Scenario(
    @Key(doc = "The geometry. Without it, the scenario is a single cell.") @Nullable MeshSpec mesh,
    @Key(doc = "The cells and their coupling, wherever no region says otherwise.")
        TissueSpec tissue,
    @Key(doc = "The surfaces and layers of a heart.") @Nullable Ventricles ventricles,
    @Key(
            doc = "Named parts that differ from the tissue. Later ones win where they overlap.",
            ordered = true,
            byDefault = "{}")
        Map<String, RegionSpec> regions,
    @Key(doc = "Randomly placed fibroblasts.") @Nullable FibrosisSpec fibrosis,
    @Key(doc = "Purkinje trees whose ends stimulate the ventricles.") @Nullable Purkinje purkinje,
    @Key(
            doc =
                "Paces each kind of cell alone first. Without it, cells start in their model's initial state.")
        @Nullable PrepacingSpec prepacing,
    @Key(doc = "Named stimuli. They add up where they overlap.", byDefault = "{}")
        Map<String, StimulusSpec> stimuli,
    @Key(doc = "How time is stepped.", byDefault = "{}") SolverSpec solver,
    @Key(doc = "The simulated time.", unit = Dimension.TIME, above = 0) double duration,
    @Key(doc = "What is measured and kept.", byDefault = "{}") RecordSpec record)
    implements Serializable {
  public Scenario {
    regions = Frozen.map(regions);
    stimuli = Frozen.map(stimuli);
  }

  /** Every {@code where} of the scenario, by its dotted path. */
  public Map<String, Where> selections() {
    Map<String, Where> all = new LinkedHashMap<>();
    regions.forEach((name, region) -> all.put("regions." + name + ".where", region.where()));
    if (fibrosis != null && fibrosis.where() != null) {
      all.put("fibrosis.where", fibrosis.where());
    }
    stimuli.forEach(
        (name, stimulus) -> {
          if (stimulus.where() != null) {
            all.put("stimuli." + name + ".where", stimulus.where());
          }
        });
    return all;
  }

  public Scenario withStimuli(Map<String, StimulusSpec> others) {
    return new Scenario(
        mesh,
        tissue,
        ventricles,
        regions,
        fibrosis,
        purkinje,
        prepacing,
        others,
        solver,
        duration,
        record);
  }
}
