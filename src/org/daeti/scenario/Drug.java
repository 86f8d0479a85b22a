package org.daeti.scenario;

import java.io.Serializable;
import java.util.LinkedHashMap;
import java.util.Map;
import org.daeti.units.Dimension;

/** A drug that blocks channels, each by the Hill equation. */
public record Drug(
    @Key(doc = "The free concentration.", unit = Dimension.CONCENTRATION, min = 0)
        double concentration,
    @Key(doc = "What it blocks: currents or their conductances, by name.") Map<String, Block> block)
    implements Serializable {
  public Drug {
    block = Frozen.map(block);
  }

  /** The share of each blocked current that is left. */
  public Map<String, Double> remaining() {
    Map<String, Double> shares = new LinkedHashMap<>();
    block.forEach(
        (name, by) ->
            shares.put(name, 1 / (1 + StrictMath.pow(concentration / by.ic50(), by.hill()))));
    return shares;
  }

  public record Block(
      @Key(
              doc = "The concentration that halves the current.",
              unit = Dimension.CONCENTRATION,
              above = 0)
          double ic50,
      @Key(doc = "The Hill coefficient.", byDefault = "1", above = 0) double hill)
      implements Serializable {}
}
