package org.daeti.scenario;

import java.io.Serializable;
import java.util.List;
import java.util.Map;
import org.daeti.units.Dimension;
import org.jspecify.annotations.Nullable;

/** Purkinje trees, which stimulate the nodes near their ends. */
public record Purkinje(
    @Key(doc = "The seed of the trees.", byDefault = "1") long seed,
    @Key(
            doc = "Nodes this near an end are stimulated.",
            unit = Dimension.LENGTH,
            byDefault = "2 mm",
            above = 0)
        double junctionRadius,
    @Key(doc = "The delay of each group of ends.", unit = Dimension.TIME, byDefault = "{}", min = 0)
        Map<String, Double> delays,
    @Key(doc = "The groups that stay silent.", byDefault = "[]") List<String> blocked,
    @Key(doc = "When the first cycle starts.", unit = Dimension.TIME, byDefault = "0 ms", min = 0)
        double start,
    @Key(
            doc = "The time between cycles. Without it there is one.",
            unit = Dimension.TIME,
            above = 0)
        @Nullable Double period,
    @Key(doc = "The length of a pulse.", unit = Dimension.TIME, byDefault = "1 ms", above = 0)
        double duration,
    @Key(doc = "The current.", unit = Dimension.CURRENT_DENSITY) @Nullable Double amplitude,
    @Key(doc = "In place of amplitude: a multiple of the threshold.", above = 0)
        @Nullable Double timesThreshold)
    implements Serializable {}
