package org.daeti.report;

import java.util.ArrayList;
import java.util.List;
import org.daeti.report.page.Block;
import org.daeti.report.page.Chart;
import org.daeti.report.page.Chart.Mark;
import org.daeti.report.page.ChartAxis;

/** The measurements against what is swept, in a study that has one run for each combination. */
final class Trends {
  private Trends() {}

  static List<Block> of(Runs runs) {
    List<Block> blocks = new ArrayList<>();
    if (runs.hasReplicates()) {
      return blocks;
    }
    for (VariedPath x : Against.candidates(runs.groups())) {
      Against against = new Against(x, runs.groups(), runs.finished());
      List<Chart> panels = new ArrayList<>();
      for (Quantity event : Quantity.EVENTS) {
        if (runs.varies(event)) {
          ChartAxis outcome = ChartAxis.named(event.name(), List.of("no", "yes"));
          panels.add(new Chart("", x.axis(), outcome, against.series(Mark.POINTS, event::of)));
        }
      }
      for (Quantity y : runs.variedMeasurements()) {
        panels.add(
            new Chart(
                "", x.axis(), ChartAxis.linear(y.label()), against.series(Mark.CURVE, y::of)));
      }
      if (!panels.isEmpty()) {
        blocks.add(
            new Block.Charts(
                "Measurements against " + x.quantity().inSentence(),
                "Each point is one run. Activation and APD90 are of the first beat. What is the same in all runs is left out."
                    + runs.censored()
                    + against.shown(),
                against.legend(),
                panels));
      }
    }
    return blocks;
  }
}
