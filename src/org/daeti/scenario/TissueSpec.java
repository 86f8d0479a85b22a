package org.daeti.scenario;

import java.io.Serializable;
import java.util.Map;
import org.daeti.units.Dimension;
import org.jspecify.annotations.Nullable;

/** The cells and their coupling, wherever no region says otherwise. */
public record TissueSpec(
    @Key(doc = MODEL, file = Key.FileName.UNLESS_BUILT_IN) String model,
    @Key(doc = CELL_TYPE + " By default a heart's layer, or else the model's first.")
        @Nullable String cellType,
    @Key(doc = VOLTAGE) @Nullable String membranePotential,
    @Key(doc = STIMULUS) @Nullable String stimulusCurrent,
    @Key(doc = SCALE, byDefault = "{}") Map<String, Double> scale,
    @Key(doc = SET, byDefault = "{}") Map<String, Double> set,
    @Key(doc = DRUGS, byDefault = "{}") Map<String, Drug> drugs,
    @Key(doc = DIFFUSION, unit = Dimension.DIFFUSIVITY, min = 0) @Nullable Double diffusion,
    @Key(doc = ANISOTROPY + " 1 by default.", min = 0) @Nullable Double anisotropy,
    @Key(doc = VELOCITY) @Nullable Velocity velocity,
    @Key(doc = CONDUCTIVITY) @Nullable Conductivities conductivity,
    @Key(
            doc =
                "The fiber direction: a vector, a file or a rule. By default the mesh's own, and x on a box.")
        @Nullable FiberSpec fibers)
    implements CellChoice, Coupling, Serializable {
  public TissueSpec {
    scale = Frozen.map(scale);
    set = Frozen.map(set);
    drugs = Frozen.map(drugs);
  }
}
