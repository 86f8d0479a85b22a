package org.daeti.report;

import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.daeti.report.page.Block;
import org.daeti.report.page.Chart;
import org.daeti.report.page.Chart.Mark;
import org.daeti.report.page.Chart.Series;
import org.daeti.report.page.ChartAxis;
import org.daeti.table.Table;
import org.daeti.table.TableRow;
import org.jspecify.annotations.Nullable;

/** A study with replicates: means with intervals, distributions, and the effect of each draw. */
final class Statistics {
  private static final int MOST_DOTS = 1500;
  private static final int MOST_DRAWN = 9;
  private static final int MOST_ROWS = 5000;

  private static final List<String> COUNTS = List.of("n", "n_failed", "n_blocked");
  private static final List<String> VALUES =
      List.of("mean", "ci95_low", "ci95_high", "sd", "q05", "median", "q95");
  private static final List<String> HEADINGS =
      List.of(
          "Measurement",
          "n",
          "Failed",
          "Blocked",
          "Mean",
          "95% from",
          "95% to",
          "SD",
          "5%",
          "Median",
          "95%");

  private final Runs runs;
  private final List<TableRow> summary;
  private final List<Quantity> measurements;

  /** The events that happened in some run, as probabilities. */
  private final List<Quantity> events;

  private Statistics(Runs runs) {
    this.runs = runs;
    summary = runs.results().rows(Table.SUMMARY).toList();
    measurements = runs.variedMeasurements();
    events =
        Quantity.EVENTS.stream()
            .filter(event -> runs.finished().stream().anyMatch(run -> event.of(run) == 1))
            .map(e -> new Quantity(e.column(), "Probability of " + e.inSentence(), "%", 100))
            .toList();
  }

  static List<Block> of(Runs runs) {
    return runs.hasReplicates() ? new Statistics(runs).blocks() : List.of();
  }

  private List<Block> blocks() {
    List<Block> blocks = new ArrayList<>();
    if (!summary.isEmpty() && !metrics().isEmpty()) {
      Against.candidates(runs.groups()).forEach(x -> blocks.add(means(x)));
    }
    if (!measurements.isEmpty()) {
      blocks.add(Histograms.of(runs, measurements, summary));
    }
    if (!runs.drawn().isEmpty()) {
      measurements.stream().limit(2).forEach(y -> blocks.add(sensitivity(y)));
    }
    if (!summary.isEmpty() && !metrics().isEmpty()) {
      blocks.add(table());
    }
    return blocks;
  }

  private List<Quantity> metrics() {
    return Stream.concat(events.stream(), measurements.stream()).toList();
  }

  private List<TableRow> summaryOf(Quantity metric) {
    return summary.stream().filter(row -> metric.column().equals(row.get("metric"))).toList();
  }

  private Block means(VariedPath x) {
    List<Chart> panels = new ArrayList<>();
    List<TableRow> dots = Runs.spread(runs.finished(), MOST_DOTS);
    Against layout =
        new Against(
            x,
            runs.groups(),
            Runs.by(runs.groups(), runs.all()).stream().map(group -> group.get(0)).toList());
    for (Quantity y : metrics()) {
      List<Series> series = new ArrayList<>();
      ChartAxis axis = ChartAxis.linear(y.label());
      if (events.contains(y)) {
        axis = axis.between(-3, 103);
      } else {
        series.addAll(layout.beside(dots).series(Mark.SWARM, y::of));
      }
      series.addAll(
          layout
              .beside(summaryOf(y))
              .withIntervals(column(y, "mean"), column(y, "ci95_low"), column(y, "ci95_high")));
      panels.add(new Chart("", x.axis(), axis, series));
    }
    return new Block.Charts(
        "Means against " + x.quantity().inSentence(),
        "Bars are 95% intervals of the mean: Student's, or Wilson's for a probability. Pale dots are"
            + " single runs. A run without a value, such as a blocked one, is not in that mean."
            + runs.shown(dots.size()).replace("Shown:", "Dots:")
            + runs.censored()
            + layout.shown(),
        layout.legend(),
        panels);
  }

  private static ToDoubleFunction<TableRow> column(Quantity metric, String statistic) {
    return row -> metric.number(row.get(statistic));
  }

  private Block sensitivity(Quantity y) {
    List<TableRow> shown = runs.choose(MOST_DOTS, run -> true);
    Mark mark = shown.size() > 300 ? Mark.CLOUD : Mark.POINTS;
    Pens pens = new Pens(runs.groups(), shown);
    List<Chart> panels = new ArrayList<>();
    for (VariedPath x : runs.drawn().stream().limit(MOST_DRAWN).toList()) {
      List<Series> series = new ArrayList<>();
      for (List<TableRow> group : Runs.by(runs.groups(), shown)) {
        double[] xs = group.stream().mapToDouble(x::position).toArray();
        String name = VariedPath.describe(runs.groups(), group.get(0));
        series.add(new Series(name, pens.of(group.get(0)), mark, xs, y.of(group)));
      }
      panels.add(new Chart("", x.axis(), ChartAxis.linear(y.label()), series));
    }
    return new Block.Charts(
        y.name() + " against the sampled values",
        "Each dot is one run."
            + runs.shown(shown.size())
            + (runs.drawn().size() > MOST_DRAWN ? " Only the first " + MOST_DRAWN + " paths." : ""),
        pens.legend(),
        panels);
  }

  private Block table() {
    List<String> columns = new ArrayList<>();
    runs.groups().forEach(factor -> columns.add(factor.quantity().label()));
    columns.addAll(HEADINGS);
    List<List<@Nullable Object>> rows = new ArrayList<>();
    for (Quantity metric : metrics()) {
      for (TableRow row : summaryOf(metric)) {
        List<@Nullable Object> cells = new ArrayList<>();
        runs.groups().forEach(factor -> cells.add(factor.quantity().shownIn(row)));
        cells.add(metric.label());
        COUNTS.forEach(count -> cells.add(row.get(count)));
        VALUES.forEach(value -> cells.add(metric.shown(row.get(value))));
        rows.add(cells);
      }
    }
    return new Block.Rows(
        "Summary",
        "The mean with its 95% interval, and the quantiles, of the n runs that have a value."
            + (rows.size() > MOST_ROWS ? " Only the first " + MOST_ROWS + " rows." : ""),
        columns,
        rows.stream().limit(MOST_ROWS).toList());
  }
}
