package org.daeti.scenario;

import java.io.Serializable;
import java.util.Map;
import org.daeti.units.Dimension;

/** A drug that blocks channels, each by the Hill equation. */
public record Drug(
    @Key(doc = "The free concentration.", unit = Dimension.CONCENTRATION, min = 0)
        double concentration,
    @Key(doc = "The conductances that it blocks, by parameter name.") Map<String, Block> block)
    implements Serializable {
  public Drug {
    block = Frozen.map(block);
  }

  public record Block(
      @Key(
              doc = "The concentration that halves the current.",
              unit = Dimension.CONCENTRATION,
              above = 0)
          double ic50,
      @Key(doc = "The Hill coefficient.", byDefault = "1", above = 0) double hill)
      implements Serializable {
    /** The share of the current that is left at a concentration. */
    public double remaining(double concentration) {
      return 1 / (1 + StrictMath.pow(concentration / ic50, hill));
    }
  }
}
