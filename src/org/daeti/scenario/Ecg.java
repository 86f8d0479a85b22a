package org.daeti.scenario;

import java.io.Serializable;
import java.util.List;
import java.util.Map;
import org.daeti.units.Dimension;

/** The pseudo-ECG. */
public record Ecg(
    @Key(doc = "Named electrodes.", unit = Dimension.LENGTH, minItems = 3, maxItems = 3)
        Map<String, List<Double>> electrodes)
    implements Serializable {}
