package org.daeti.scenario;

import java.io.Serializable;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.daeti.units.Dimension;
import org.jspecify.annotations.Nullable;

/** What a run measures and keeps, beyond the columns that every run has. */
public record RecordSpec(
    @Key(
            doc = "Named points whose voltage traces and beats are kept.",
            unit = Dimension.LENGTH,
            byDefault = "{}",
            minItems = 1,
            maxItems = 3)
        Map<String, List<Double>> probes,
    @Key(
            doc = "The time between the samples of a trace.",
            unit = Dimension.TIME,
            byDefault = "0.1 ms",
            min = 1e-4)
        double traceEvery,
    @Key(doc = "Two points between which the conduction velocity is measured.")
        @Nullable Span velocity,
    @Key(
            doc =
                "Takes activation as the rise through this voltage, not as the steepest upstroke.",
            unit = Dimension.VOLTAGE)
        @Nullable Double activationThreshold,
    @Key(
            doc = "Whether to keep LAT and APD90 of every node, as a table and as a VTU file.",
            byDefault = "false")
        boolean maps,
    @Key(doc = "Voltage snapshots, as a time series for ParaView.") @Nullable Snapshots snapshots,
    @Key(
            doc = "The time between searches for phase singularities.",
            unit = Dimension.TIME,
            byDefault = "5 ms",
            min = 0.1)
        double singularitiesEvery,
    @Key(doc = "The pseudo-ECG.") @Nullable Ecg ecg)
    implements Serializable {
  public RecordSpec {
    probes = Frozen.map(probes);
  }

  /** The probes and the ends of the velocity measurement, by their dotted paths. */
  public Map<String, List<Double>> points() {
    Map<String, List<Double>> all = new LinkedHashMap<>();
    probes.forEach((name, point) -> all.put("record.probes." + name, point));
    if (velocity != null) {
      all.put("record.velocity.from", velocity.from());
      all.put("record.velocity.to", velocity.to());
    }
    return all;
  }

  public record Span(
      @Key(doc = "One point.", unit = Dimension.LENGTH, minItems = 1, maxItems = 3)
          List<Double> from,
      @Key(doc = "The other point.", unit = Dimension.LENGTH, minItems = 1, maxItems = 3)
          List<Double> to)
      implements Serializable {
    public Span {
      from = List.copyOf(from);
      to = List.copyOf(to);
    }
  }

  public record Snapshots(
      @Key(doc = "The time between snapshots.", unit = Dimension.TIME, above = 0) double every,
      @Key(doc = "The time of the first.", unit = Dimension.TIME, byDefault = "0 ms", min = 0)
          double start,
      @Key(
              doc = "No snapshot is later than this. By default the end of the run.",
              unit = Dimension.TIME,
              min = 0)
          @Nullable Double end)
      implements Serializable {
    public double endWithin(double duration) {
      return end == null ? duration : Math.min(end, duration);
    }
  }
}
