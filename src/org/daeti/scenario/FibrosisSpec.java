package org.daeti.scenario;

import java.io.Serializable;
import java.util.Map;
import org.daeti.units.Dimension;
import org.jspecify.annotations.Nullable;

/** Fibroblasts in place of a seeded random share of the nodes. */
public record FibrosisSpec(
    @Key(doc = "The share of nodes that are fibroblasts.", min = 0, max = 1) double fraction,
    @Key(
            doc = "A seed gives the same tissue on any machine and under every method.",
            byDefault = "1")
        long seed,
    @Key(doc = "Single nodes drawn uniformly, or patches.", byDefault = "diffuse") Pattern pattern,
    @Key(
            doc = "Patchy only: the size of patches across the fibers.",
            unit = Dimension.LENGTH,
            above = 0)
        @Nullable Double correlationLength,
    @Key(
            doc = "Patchy only: how many times longer patches are along the fibers.",
            byDefault = "1",
            min = 1,
            max = 50)
        double elongation,
    @Key(doc = "The part of the mesh that is fibrotic; all of it by default.")
        @Nullable Where where,
    @Key(doc = MODEL, byDefault = "maccannell2007", file = Key.FileName.UNLESS_BUILT_IN)
        String model,
    @Key(doc = CELL_TYPE) @Nullable String cellType,
    @Key(doc = VOLTAGE) @Nullable String membranePotential,
    @Key(doc = STIMULUS) @Nullable String stimulusCurrent,
    @Key(doc = SCALE, byDefault = "{}") Map<String, Double> scale,
    @Key(doc = SET, byDefault = "{}") Map<String, Double> set,
    @Key(doc = DRUGS, byDefault = "{}") Map<String, Drug> drugs,
    @Key(
            doc =
                "Diffusion along the fibers in elements that touch a fibroblast; unchanged by default.",
            unit = Dimension.DIFFUSIVITY,
            min = 0)
        @Nullable Double diffusion,
    @Key(doc = "The anisotropy of those elements; unchanged by default.", min = 0)
        @Nullable Double anisotropy)
    implements CellChoice, Serializable {
  public FibrosisSpec {
    scale = Frozen.map(scale);
    set = Frozen.map(set);
    drugs = Frozen.map(drugs);
  }

  /** Whether its diffusion or its patches differ along and across the fibers. */
  public boolean followsFibers() {
    return (anisotropy != null && anisotropy != 1) || (pattern == Pattern.PATCHY && elongation > 1);
  }

  public enum Pattern {
    DIFFUSE,
    PATCHY
  }
}
