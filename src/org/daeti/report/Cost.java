package org.daeti.report;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.daeti.report.page.Block;
import org.daeti.report.page.Chart;
import org.daeti.report.page.Chart.Mark;
import org.daeti.report.page.Chart.Series;
import org.daeti.report.page.ChartAxis;
import org.daeti.table.TableRow;

/** What the runs cost, where a study varies its method or its mesh, and their error for it. */
final class Cost {
  private static final int MOST_POINTS = 1500;

  /** With more runs than this, only the methods are told apart. */
  private static final int MOST_NAMED = 5;

  private static final String FAIRNESS =
      "Times are fair only between runs with the same threads, on an otherwise idle machine.";

  private static final List<Quantity> WORK =
      List.of(Quantity.SOLVE, new Quantity("cell_steps", "Cell steps", "millions", 1e-6));

  private final Runs runs;

  /** The method that each run used, whether a sweep or a variant chose it. */
  private final VariedPath method;

  private Cost(Runs runs) {
    this.runs = runs;
    method = new VariedPath(new Quantity("method", "Method", ""), runs.finished());
  }

  static List<Block> of(Runs runs) {
    Cost cost = new Cost(runs);
    List<Block> blocks = new ArrayList<>();
    cost.bySize().or(cost::byMethod).ifPresent(blocks::add);
    cost.errors().ifPresent(blocks::add);
    return blocks;
  }

  private Optional<Block> bySize() {
    Quantity size = runs.varies(Quantity.SPACING) ? Quantity.SPACING : Quantity.NODES;
    if (!runs.varies(size)) {
      return Optional.empty();
    }
    ChartAxis x =
        size.equals(Quantity.NODES)
            ? ChartAxis.logarithmic(size.label())
            : ChartAxis.linear(size.label());
    Against against =
        new Against(new VariedPath(size, runs.finished()), methods(), runs.finished());
    long pairs =
        runs.finished().stream().map(r -> List.of(size.of(r), method.level(r))).distinct().count();
    Mark mark = pairs == runs.finished().size() ? Mark.CURVE : Mark.POINTS;
    List<Chart> panels = new ArrayList<>();
    for (Quantity y : List.of(WORK.get(0), WORK.get(1), Quantity.STEP)) {
      panels.add(new Chart("", x, ChartAxis.logarithmic(y.label()), against.series(mark, y::of)));
    }
    return Optional.of(
        new Block.Charts(
            "Cost against " + size.inSentence(),
            FAIRNESS + against.shown(),
            against.legend(),
            panels));
  }

  private Optional<Block> byMethod() {
    if (method.levelCount() < 2) {
      return Optional.empty();
    }
    List<VariedPath> others =
        runs.factors().stream()
            .filter(f -> Runs.by(List.of(method, f), runs.finished()).size() > method.levelCount())
            .toList();
    boolean few = Runs.by(others, runs.finished()).size() <= MOST_NAMED;
    Against against = new Against(method, few ? others : List.of(), runs.finished());
    List<Chart> panels = new ArrayList<>();
    for (Quantity y : WORK) {
      List<Series> series = against.series(few ? Mark.BARS : Mark.CLOUD, y::of);
      panels.add(new Chart("", method.axis(), ChartAxis.linear(y.label()), series));
    }
    return Optional.of(
        new Block.Charts("Cost by method", FAIRNESS + against.shown(), against.legend(), panels));
  }

  private Optional<Block> errors() {
    List<TableRow> compared =
        runs.finished().stream()
            .filter(run -> run.get("reference_run_id") != null)
            .sorted(Comparator.comparingDouble(Quantity.SOLVE::of))
            .toList();
    List<TableRow> shown = Runs.spread(compared, MOST_POINTS);
    List<VariedPath> factors = compared.size() <= MOST_NAMED ? runs.factors() : methods();
    Pens pens = new Pens(factors, runs.finished());
    List<Chart> panels = new ArrayList<>();
    for (Quantity error : Quantity.ERRORS) {
      if (shown.stream().anyMatch(run -> Math.abs(error.of(run)) > 0)) {
        List<Series> series = new ArrayList<>();
        for (List<TableRow> group : Runs.by(factors, shown)) {
          series.add(
              new Series(
                  VariedPath.describe(factors, group.get(0)),
                  pens.of(group.get(0)),
                  Mark.POINTS,
                  Quantity.SOLVE.of(group),
                  group.stream().mapToDouble(run -> Math.abs(error.of(run))).toArray()));
        }
        panels.add(
            new Chart(
                "",
                ChartAxis.logarithmic(Quantity.SOLVE.label()),
                ChartAxis.logarithmic(error.label()),
                series));
      }
    }
    String caption =
        "The size of each run's error against its reference; lower left is better. The references"
            + " themselves, and errors of exactly zero, have no place on these axes."
            + (shown.size() < compared.size() ? runs.shown(shown.size()) : "");
    return panels.isEmpty()
        ? Optional.empty()
        : Optional.of(new Block.Charts("Error against cost", caption, pens.legend(), panels));
  }

  private List<VariedPath> methods() {
    return method.levelCount() > 1 ? List.of(method) : List.of();
  }
}
