package org.daeti.report;

import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import org.daeti.report.page.Block;
import org.daeti.report.page.Chart;
import org.daeti.report.page.ChartAxis;
import org.daeti.report.page.Legend;
import org.daeti.table.Table;
import org.daeti.table.TableRow;
import org.jspecify.annotations.Nullable;

/** The convergence table: estimated errors against the spacing or step, and the limits. */
final class ConvergenceFigures {
  private static final int MOST_FIGURES = 6;

  /** As many as have colours that can be told apart. */
  private static final int MOST_CURVES = 8;

  private static final int MOST_ROWS = 5000;

  private final Runs runs;
  private final Map<String, TableRow> runById = new HashMap<>();

  /** The rows of one metric in one series, from the coarsest run to the finest. */
  private record Curve(List<TableRow> rows) {
    TableRow finest() {
      return rows.get(rows.size() - 1);
    }

    Quantity quantity() {
      String column = Objects.requireNonNull(finest().text("metric"));
      return Quantity.MEASUREMENTS.stream()
          .filter(known -> known.column().equals(column))
          .findFirst()
          .orElseGet(this::kind);
    }

    /** Metrics of one kind share a panel. */
    Quantity kind() {
      String column = Objects.requireNonNull(finest().text("metric"));
      return column.startsWith("lat_")
          ? Quantity.LAT
          : column.startsWith("apd90_") ? Quantity.APD : Quantity.VELOCITY;
    }

    String name() {
      String probe = finest().text("probe");
      return quantity().name() + (probe == null ? "" : " at " + probe);
    }

    boolean converges() {
      return finest().get("order") != null;
    }

    @Nullable Object shown(String column) {
      return quantity().shown(finest().get(column));
    }
  }

  private ConvergenceFigures(Runs runs) {
    this.runs = runs;
    runs.all().forEach(run -> runById.put(run.runId(), run));
  }

  static List<Block> of(Runs runs) {
    List<List<Curve>> series = new ArrayList<>();
    for (List<TableRow> rows :
        grouped(runs.results().rows(Table.CONVERGENCE).toList(), row -> row.get("series"))) {
      series.add(
          grouped(rows, row -> Arrays.asList(row.get("metric"), row.get("probe"))).stream()
              .map(Curve::new)
              .toList());
    }
    if (series.isEmpty()) {
      return List.of();
    }
    ConvergenceFigures figures = new ConvergenceFigures(runs);
    List<List<Curve>> drawable =
        series.stream().filter(curves -> curves.stream().anyMatch(Curve::converges)).toList();
    List<Block> blocks = new ArrayList<>();
    Runs.spread(drawable, MOST_FIGURES).forEach(curves -> blocks.add(figures.errors(curves)));
    blocks.add(figures.limits(series, drawable.size() > MOST_FIGURES));
    return blocks;
  }

  private Block errors(List<Curve> curves) {
    List<Curve> converging = curves.stream().filter(Curve::converges).toList();
    List<Curve> shown = Runs.spread(converging, MOST_CURVES);
    Quantity size = size(curves.get(0));
    List<String> names = new ArrayList<>();
    List<Chart> panels = new ArrayList<>();
    for (List<Curve> alike : grouped(shown, Curve::kind)) {
      Quantity kind = alike.get(0).kind();
      List<Chart.Series> lines = new ArrayList<>();
      for (Curve curve : alike) {
        String name = curve.name() + ": order " + order(curve);
        lines.add(
            new Chart.Series(
                name,
                new Legend.Pen(names.size(), 0),
                Chart.Mark.CURVE,
                size.of(curve.rows()),
                curve.rows().stream()
                    .mapToDouble(row -> Math.abs(kind.number(row.get("estimated_error"))))
                    .toArray()));
        names.add(name);
      }
      panels.add(
          new Chart(
              // A legend of one key is not drawn.
              shown.size() == 1 ? names.get(0) : kind.name(),
              ChartAxis.logarithmic(size.label()),
              ChartAxis.logarithmic("Estimated error (" + kind.unit() + ")"),
              lines));
    }
    String label = label(curves.get(0));
    return new Block.Charts(
        "Estimated error against " + size.inSentence() + (label.isEmpty() ? "" : ": " + label),
        "The distance of each run from the extrapolated value; the slope is the order. The three"
            + " runs that give the extrapolation lie on a line by construction."
            + (shown.size() < converging.size()
                ? " Shown: " + shown.size() + " of " + converging.size() + " measurements."
                : "")
            + (converging.size() < curves.size()
                ? " The table below says why other measurements have no estimate."
                : ""),
        Legend.of(names),
        panels);
  }

  private Block limits(List<List<Curve>> series, boolean someUndrawn) {
    List<List<@Nullable Object>> rows = new ArrayList<>();
    for (List<Curve> curves : series) {
      String label = label(curves.get(0));
      String varied = size(curves.get(0)).name() + (label.isEmpty() ? "" : "; " + label);
      for (Curve curve : curves) {
        rows.add(
            Arrays.asList(
                varied,
                curve.name() + " (" + curve.quantity().unit() + ")",
                curve.shown("value"),
                curve.shown("extrapolated"),
                curve.quantity().roughly(curve.finest().get("uncertainty")),
                curve.converges() ? Double.valueOf(order(curve)) : null,
                curve.finest().get("reason")));
      }
    }
    return new Block.Rows(
        "Extrapolated values",
        "What each measurement tends to as the spacing or the step alone goes to zero: the error"
            + " of the other remains."
            + (someUndrawn ? " Only " + MOST_FIGURES + " series are drawn above." : "")
            + (rows.size() > MOST_ROWS ? " Only the first " + MOST_ROWS + " rows." : ""),
        List.of("Refined", "Measurement", "Finest run", "Extrapolated", "±", "Order", "Why none"),
        rows.stream().limit(MOST_ROWS).toList());
  }

  /** What the runs of a series have in common, and others do not. */
  private String label(Curve curve) {
    List<TableRow> members = curve.rows().stream().map(this::run).toList();
    return runs.factors().stream()
        .filter(factor -> members.stream().map(factor::level).distinct().count() == 1)
        .map(factor -> factor.describe(members.get(0)))
        .collect(joining(", "));
  }

  private TableRow run(TableRow row) {
    return Objects.requireNonNull(runById.get(row.runId()));
  }

  private static Quantity size(Curve curve) {
    return switch (Objects.requireNonNull(curve.finest().text("varied"))) {
      case "solver.dt" -> new Quantity("step_ms", "Step", "ms");
      case "solver.fast_step" -> new Quantity("step_ms", "Fast step", "ms");
      default -> new Quantity("spacing_cm", "Spacing", "µm", 1e4);
    };
  }

  private static String order(Curve curve) {
    return String.format(Locale.ROOT, "%.2f", curve.finest().number("order"));
  }

  private static <T> List<List<T>> grouped(List<T> items, Function<T, @Nullable Object> key) {
    Map<@Nullable Object, List<T>> groups = new LinkedHashMap<>();
    items.forEach(
        item -> groups.computeIfAbsent(key.apply(item), k -> new ArrayList<>()).add(item));
    return List.copyOf(groups.values());
  }
}
