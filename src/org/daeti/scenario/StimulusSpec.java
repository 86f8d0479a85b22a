package org.daeti.scenario;

import java.io.Serializable;
import org.daeti.units.Dimension;
import org.jspecify.annotations.Nullable;

/** A pulse of current, or a train of them. */
public record StimulusSpec(
    @Key(doc = "The nodes that it reaches. A single cell needs none.") @Nullable Where where,
    @Key(doc = "When the first pulse starts.", unit = Dimension.TIME, byDefault = "0 ms", min = 0)
        double start,
    @Key(
            doc =
                "An earlier stimulus. Then start counts from its last pulse: an S2's coupling interval.")
        @Nullable String after,
    @Key(doc = "The length of a pulse.", unit = Dimension.TIME, byDefault = "1 ms", above = 0)
        double duration,
    @Key(doc = "The current. Positive depolarises.", unit = Dimension.CURRENT_DENSITY)
        @Nullable Double amplitude,
    @Key(
            doc =
                "In place of amplitude: a multiple of the least one that launches a wave here at rest.",
            above = 0)
        @Nullable Double timesThreshold,
    @Key(
            doc = "The time between the starts of pulses. Without it there is one pulse.",
            unit = Dimension.TIME,
            above = 0)
        @Nullable Double period,
    @Key(doc = "The number of pulses. By default a periodic stimulus lasts to the end.", min = 1)
        @Nullable Integer count)
    implements Serializable {}
