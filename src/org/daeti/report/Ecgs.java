package org.daeti.report;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import org.daeti.measure.EcgLeads;
import org.daeti.report.page.Block;
import org.daeti.report.page.Chart;
import org.daeti.report.page.ChartAxis;
import org.daeti.table.Table;

/** The pseudo-ECG: a panel for each lead, with the runs overlaid. */
final class Ecgs {
  private static final int MOST_RUNS = 12;
  private static final double TOLERANCE_MV = 1e-5;
  private static final Quantity SIGNAL = new Quantity("v_mv", "Potential", "mV");

  /** The limb leads stand in for these. */
  private static final List<String> LIMB_ELECTRODES = List.of("RA", "LA", "LL");

  private Ecgs() {}

  static List<Block> of(Runs runs) {
    Traces traces = new Traces(runs, Table.ECG, "lead", MOST_RUNS, TOLERANCE_MV);
    List<String> limbs = traces.places().stream().filter(EcgLeads.LIMB_LEADS::contains).toList();
    List<String> others =
        traces.places().stream()
            .filter(lead -> !limbs.contains(lead))
            .filter(
                lead -> limbs.isEmpty() || !LIMB_ELECTRODES.contains(lead.toUpperCase(Locale.ROOT)))
            .toList();
    List<Chart> panels = new ArrayList<>(atOneGain(traces, limbs));
    panels.addAll(atOneGain(traces, others));
    if (panels.isEmpty()) {
      return List.of();
    }
    String caption =
        limbs.isEmpty() || others.isEmpty()
            ? "All leads have the same gain."
            : "The limb leads share one gain, and the others another.";
    return List.of(
        new Block.Charts("Pseudo-ECG", caption + traces.shown(), traces.legend(), panels));
  }

  private static List<Chart> atOneGain(Traces traces, List<String> leads) {
    List<Chart> charts = leads.stream().map(lead -> traces.chart(lead, lead, SIGNAL)).toList();
    var range =
        charts.stream()
            .flatMap(chart -> chart.series().stream())
            .flatMapToDouble(series -> Arrays.stream(series.y()))
            .summaryStatistics();
    double margin = Math.max(TOLERANCE_MV, 0.04 * (range.getMax() - range.getMin()));
    ChartAxis gain =
        ChartAxis.linear(SIGNAL.label()).between(range.getMin() - margin, range.getMax() + margin);
    return charts.stream()
        .map(chart -> new Chart(chart.title(), chart.x(), gain, chart.series()))
        .toList();
  }
}
