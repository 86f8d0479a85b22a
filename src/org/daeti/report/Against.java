package org.daeti.report;

import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import org.daeti.report.page.Chart.Mark;
import org.daeti.report.page.Chart.Series;
import org.daeti.report.page.Legend;
import org.daeti.table.TableRow;

/** Sets rows against one factor, with a curve for each combination of the others. */
final class Against {
  private static final int MOST_CURVES = 36;
  private static final int MOST_POINTS = 6000;

  private final VariedPath x;
  private final List<VariedPath> others;
  private final List<List<TableRow>> curves;
  private final Pens pens;
  private final int total;

  Against(VariedPath x, List<VariedPath> factors, List<TableRow> rows) {
    this.x = x;
    others = factors.stream().filter(factor -> !factor.equals(x)).toList();
    List<List<TableRow>> chosen = Runs.spread(Runs.by(others, rows), MOST_CURVES);
    curves =
        chosen.stream()
            .map(this::ordered)
            .map(curve -> Runs.spread(curve, MOST_POINTS / chosen.size()))
            .toList();
    pens = new Pens(others, curves.stream().flatMap(List::stream).toList());
    total = rows.size();
  }

  private Against(Against layout, List<TableRow> rows) {
    x = layout.x;
    others = layout.others;
    pens = layout.pens;
    Set<String> names = layout.curves.stream().map(this::name).collect(Collectors.toSet());
    curves =
        Runs.by(others, rows).stream()
            .filter(curve -> names.contains(name(curve)))
            .map(this::ordered)
            .toList();
    total = rows.size();
  }

  /** Other rows on the same curves, with the same pens. */
  Against beside(List<TableRow> rows) {
    return new Against(this, rows);
  }

  /** The factors worth an axis, the best first: those that are numbers, else just one. */
  static List<VariedPath> candidates(List<VariedPath> factors) {
    List<VariedPath> ranked =
        factors.stream()
            .sorted(
                Comparator.comparing(VariedPath::isNumeric)
                    .thenComparing(VariedPath::levelCount)
                    .reversed())
            .toList();
    return ranked.stream()
        .filter(f -> f.equals(ranked.get(0)) || (f.isNumeric() && f.levelCount() > 2))
        .limit(3)
        .toList();
  }

  Legend legend() {
    return pens.legend();
  }

  /** The sentence that tells of rows left out; empty if none were. */
  String shown() {
    int count = curves.stream().mapToInt(List::size).sum();
    return count < total ? " Shown: " + count + " of " + total + " points, evenly spread." : "";
  }

  List<Series> series(Mark mark, ToDoubleFunction<TableRow> y) {
    return curves.stream()
        .map(rows -> new Series(name(rows), pens.of(rows.get(0)), mark, xs(rows), values(rows, y)))
        .toList();
  }

  List<Series> withIntervals(
      ToDoubleFunction<TableRow> y,
      ToDoubleFunction<TableRow> low,
      ToDoubleFunction<TableRow> high) {
    return curves.stream()
        .map(
            rows ->
                new Series(
                    name(rows),
                    pens.of(rows.get(0)),
                    Mark.CURVE,
                    xs(rows),
                    values(rows, y),
                    values(rows, low),
                    values(rows, high)))
        .toList();
  }

  private List<TableRow> ordered(List<TableRow> curve) {
    return curve.stream().sorted(Comparator.comparingDouble(x::position)).toList();
  }

  private String name(List<TableRow> curve) {
    return VariedPath.describe(others, curve.get(0));
  }

  private double[] xs(List<TableRow> curve) {
    double shift = x.isNumeric() ? 0 : pens.shift(curve.get(0));
    return values(curve, row -> x.position(row) + shift);
  }

  private static double[] values(List<TableRow> rows, ToDoubleFunction<TableRow> value) {
    return rows.stream().mapToDouble(value).toArray();
  }
}
