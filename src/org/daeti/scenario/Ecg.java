package org.daeti.scenario;

import java.io.Serializable;
import java.util.List;
import java.util.Map;
import org.daeti.units.Dimension;

/** The pseudo-ECG. */
public record Ecg(
    @Key(
            doc =
                "Named points. RA, LA, LL and V1 to V6 give the 12 leads. Without any, these nine"
                    + " are placed round the ventricles.",
            unit = Dimension.LENGTH,
            byDefault = "{}",
            minItems = 3,
            maxItems = 3)
        Map<String, List<Double>> electrodes,
    @Key(doc = "The time between samples.", unit = Dimension.TIME, byDefault = "1 ms", min = 0.01)
        double every)
    implements Serializable {
  public Ecg {
    electrodes = Frozen.map(electrodes);
  }
}
