package org.daeti.report;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.daeti.report.page.ChartAxis;
import org.daeti.table.TableRow;
import org.jspecify.annotations.Nullable;

/** Something in which the runs of a study differ: the variant, or a swept or sampled path. */
final class VariedPath {
  private final Quantity quantity;

  /** Ascending if they are numbers, otherwise in the study's order. */
  private final List<@Nullable Object> levels;

  private final Map<@Nullable Object, Integer> places = new HashMap<>();
  private final boolean numeric;

  VariedPath(Quantity quantity, List<TableRow> runs) {
    this.quantity = quantity;
    levels =
        runs.stream()
            .map(run -> run.get(quantity.column()))
            .distinct()
            .collect(Collectors.toList());
    numeric = levels.stream().allMatch(Number.class::isInstance);
    if (numeric) {
      levels.sort((a, b) -> Double.compare(quantity.number(a), quantity.number(b)));
    }
    levels.forEach(level -> places.put(level, places.size()));
  }

  Quantity quantity() {
    return quantity;
  }

  boolean isNumeric() {
    return numeric;
  }

  int levelCount() {
    return levels.size();
  }

  int level(TableRow row) {
    return places.getOrDefault(row.get(quantity.column()), 0);
  }

  /** Where a row stands on the {@link #axis}. */
  double position(TableRow row) {
    return numeric ? quantity.of(row) : level(row);
  }

  ChartAxis axis() {
    return numeric
        ? ChartAxis.linear(quantity.label())
        : ChartAxis.named(quantity.name(), levels.stream().map(quantity::text).toList());
  }

  /** A row's value in words. Names such as "endo" speak for themselves; numbers get their path. */
  String describe(TableRow row) {
    Object cell = row.get(quantity.column());
    boolean clear = cell instanceof String || quantity.equals(Quantity.SPACING);
    return (clear ? "" : quantity.name() + " ") + quantity.text(cell);
  }

  static String describe(List<VariedPath> factors, TableRow row) {
    return factors.stream().map(factor -> factor.describe(row)).collect(Collectors.joining(", "));
  }
}
