package org.daeti.scenario;

import java.io.Serializable;
import org.daeti.units.Dimension;
import org.jspecify.annotations.Nullable;

/** Beats that each kind of cell takes alone, to start the run at its steady state. */
public record PrepacingSpec(
    @Key(doc = "The time between beats.", unit = Dimension.TIME, min = 10, max = 100_000)
        double cycleLength,
    @Key(doc = "The number of beats.", byDefault = "1000", min = 0, max = 100_000) int beats,
    @Key(
            doc = "The pulse's strength. By default 52 pA/pF, or more if the model needs it.",
            unit = Dimension.CURRENT_DENSITY,
            min = 0)
        @Nullable Double amplitude,
    @Key(doc = "The pulse's length.", unit = Dimension.TIME, byDefault = "1 ms", above = 0)
        double duration)
    implements Serializable {}
