package org.daeti.report;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.daeti.report.page.Block;
import org.daeti.report.page.Chart;
import org.daeti.report.page.Chart.Mark;
import org.daeti.report.page.Chart.Series;
import org.daeti.report.page.ChartAxis;
import org.daeti.table.Table;
import org.daeti.table.TableRow;

/** Where the phase singularities of the runs that re-entered were, and when. */
final class SpiralTips {
  private static final int MOST_RUNS = 8;
  private static final int MOST_TIPS = 800;
  private static final Quantity X = new Quantity("x_cm", "x", "cm");
  private static final Quantity Y = new Quantity("y_cm", "y", "cm");

  private SpiralTips() {}

  static List<Block> of(Runs runs) {
    List<TableRow> chosen = runs.choose(MOST_RUNS, run -> Boolean.TRUE.equals(run.get("reentry")));
    Map<String, List<TableRow>> tips = runs.read(Table.SINGULARITIES, chosen);
    if (tips.isEmpty()) {
      return List.of();
    }
    Pens pens = new Pens(runs.factors(), chosen);
    List<Chart> panels = new ArrayList<>();
    for (List<Quantity> axes :
        List.of(List.of(X, Y), List.of(Quantity.TIME, X), List.of(Quantity.TIME, Y))) {
      Quantity x = axes.get(0);
      Quantity y = axes.get(1);
      List<Series> series = new ArrayList<>();
      for (TableRow run : chosen) {
        List<TableRow> own = Runs.spread(tips.getOrDefault(run.runId(), List.of()), MOST_TIPS);
        series.add(new Series(runs.label(run), pens.of(run), Mark.POINTS, x.of(own), y.of(own)));
      }
      panels.add(new Chart("", ChartAxis.linear(x.label()), ChartAxis.linear(y.label()), series));
    }
    String caption =
        "The phase singularities of runs that re-entered, at most "
            + MOST_TIPS
            + " of each."
            + runs.shown(chosen.size());
    return List.of(new Block.Charts("Spiral tips", caption, pens.legend(), panels));
  }
}
