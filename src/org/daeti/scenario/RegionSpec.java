package org.daeti.scenario;

import java.io.Serializable;
import java.util.Map;
import org.daeti.units.Dimension;
import org.jspecify.annotations.Nullable;

/**
 * A part of the mesh that differs from the tissue. What it leaves out comes from the tissue, never
 * from another region.
 */
public record RegionSpec(
    @Key(doc = "The part of the mesh.") Where where,
    @Key(doc = "Whether it is scar, which has no cells and conducts nothing.", byDefault = "false")
        boolean scar,
    @Key(doc = MODEL, file = Key.FileName.UNLESS_BUILT_IN) @Nullable String model,
    @Key(doc = CELL_TYPE) @Nullable String cellType,
    @Key(doc = VOLTAGE) @Nullable String membranePotential,
    @Key(doc = STIMULUS) @Nullable String stimulusCurrent,
    @Key(doc = SCALE + " They multiply the tissue's, if the model is the same.", byDefault = "{}")
        Map<String, Double> scale,
    @Key(doc = SET, byDefault = "{}") Map<String, Double> set,
    @Key(doc = DRUGS, byDefault = "{}") Map<String, Drug> drugs,
    @Key(doc = DIFFUSION, unit = Dimension.DIFFUSIVITY, min = 0) @Nullable Double diffusion,
    @Key(doc = ANISOTROPY, min = 0) @Nullable Double anisotropy,
    @Key(doc = VELOCITY) @Nullable Velocity velocity,
    @Key(doc = CONDUCTIVITY) @Nullable Conductivities conductivity)
    implements CellChoice, Coupling, Serializable {
  public RegionSpec {
    scale = Frozen.map(scale);
    set = Frozen.map(set);
    drugs = Frozen.map(drugs);
  }
}
