package org.daeti.report;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.daeti.report.page.Block;
import org.daeti.report.page.Chart;
import org.daeti.table.Table;

/** The pseudo-ECG: a panel for each lead, all at one gain, with the runs overlaid. */
final class Ecgs {
  private static final int MOST_RUNS = 12;
  private static final double TOLERANCE_MV = 1e-5;
  private static final Quantity SIGNAL = new Quantity("v_mv", "Potential", "mV");

  private Ecgs() {}

  static List<Block> of(Runs runs) {
    Traces traces = new Traces(runs, Table.ECG, "lead", MOST_RUNS, TOLERANCE_MV);
    List<Chart> leads =
        traces.places().stream().map(lead -> traces.chart(lead, lead, SIGNAL)).toList();
    if (leads.isEmpty()) {
      return List.of();
    }
    var range =
        leads.stream()
            .flatMap(lead -> lead.series().stream())
            .flatMapToDouble(series -> Arrays.stream(series.y()))
            .summaryStatistics();
    double margin = Math.max(TOLERANCE_MV, 0.04 * (range.getMax() - range.getMin()));
    List<Chart> panels = new ArrayList<>();
    for (Chart lead : leads) {
      var gain = lead.y().between(range.getMin() - margin, range.getMax() + margin);
      panels.add(new Chart(lead.title(), lead.x(), gain, lead.series()));
    }
    String caption = "All leads have the same gain." + traces.shown();
    return List.of(new Block.Charts("Pseudo-ECG", caption, traces.legend(), panels));
  }
}
