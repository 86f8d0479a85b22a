package org.daeti.report;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.daeti.report.page.Block;
import org.daeti.report.page.Chart;
import org.daeti.report.page.Chart.Mark;
import org.daeti.report.page.Chart.Series;
import org.daeti.report.page.ChartAxis;
import org.daeti.table.TableRow;

/**
 * The distribution of each measurement in each group of replicates, under its mean and interval.
 */
final class Histograms {
  private static final int MOST_GROUPS = 6;

  private Histograms() {}

  static Block of(Runs runs, List<Quantity> measurements, List<TableRow> summary) {
    List<List<TableRow>> groups = Runs.spread(Runs.by(runs.groups(), runs.finished()), MOST_GROUPS);
    List<TableRow> shown = groups.stream().flatMap(List::stream).toList();
    Pens pens = new Pens(runs.groups(), shown);
    List<Chart> panels = new ArrayList<>();
    for (Quantity x : measurements) {
      double[] edges = edges(x.of(shown));
      List<Series> bars = new ArrayList<>();
      for (List<TableRow> group : groups) {
        String name = VariedPath.describe(runs.groups(), group.get(0));
        bars.add(
            new Series(
                name, pens.of(group.get(0)), Mark.HISTOGRAM, edges, counts(x.of(group), edges)));
      }
      double peak = bars.stream().flatMapToDouble(bar -> Arrays.stream(bar.y())).max().orElse(1);
      List<Series> series = new ArrayList<>(bars);
      for (TableRow row : summary) {
        for (int i = 0; x.column().equals(row.get("metric")) && i < bars.size(); i++) {
          if (bars.get(i).name().equals(VariedPath.describe(runs.groups(), row))) {
            series.addAll(mean(bars.get(i), x, row, peak * (1.1 + 0.06 * i)));
          }
        }
      }
      panels.add(new Chart("", ChartAxis.linear(x.label()), ChartAxis.linear("Runs"), series));
    }
    String caption =
        "Histograms over the replicates"
            + (summary.isEmpty() ? "." : "; above them, each mean with its 95% interval.");
    return new Block.Charts(
        "Distributions",
        caption + runs.censored() + runs.shown(shown.size()),
        pens.legend(),
        panels);
  }

  /** A point on a level line, from a row of the summary. */
  private static List<Series> mean(Series of, Quantity x, TableRow row, double height) {
    double[] interval = {x.number(row.get("ci95_low")), x.number(row.get("ci95_high"))};
    double[] mean = {x.number(row.get("mean"))};
    return List.of(
        new Series(of.name(), of.pen(), Mark.LINE, interval, new double[] {height, height}),
        new Series(of.name(), of.pen(), Mark.POINTS, mean, new double[] {height}));
  }

  /** Equal bins over the values, more of them for more values. */
  static double[] edges(double[] values) {
    var range = Arrays.stream(values).filter(Double::isFinite).summaryStatistics();
    double low = range.getCount() == 0 ? 0 : range.getMin();
    double span = range.getMax() > low ? range.getMax() - low : 1;
    int bins = (int) Math.min(50, Math.max(6, 2.5 * Math.sqrt((double) range.getCount())));
    double[] edges = new double[bins + 1];
    Arrays.setAll(edges, i -> low + span * i / bins);
    return edges;
  }

  static double[] counts(double[] values, double[] edges) {
    int bins = edges.length - 1;
    double[] counts = new double[edges.length];
    for (double value : values) {
      if (Double.isFinite(value)) {
        counts[Math.min(bins - 1, (int) (bins * (value - edges[0]) / (edges[bins] - edges[0])))]++;
      }
    }
    return counts;
  }
}
