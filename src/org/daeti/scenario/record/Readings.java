package org.daeti.scenario.record;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.daeti.scenario.Problem;

/** Collects what the measurements of a finished run report. */
final class Readings {
  private final List<Record> columns = new ArrayList<>();
  private final Map<String, Object> details = new LinkedHashMap<>();
  private final List<Problem> warnings = new ArrayList<>();

  /** Gives columns of {@code runs} their values. */
  void columns(Record values) {
    columns.add(values);
  }

  <T> void table(DetailTable<T, ?> table, T content) {
    if (!Measurements.tables().contains(table)) {
      throw new IllegalArgumentException("no measurement declares the table " + table.name());
    }
    details.put(table.name(), content);
  }

  void warn(Problem warning) {
    warnings.add(warning);
  }

  RunResult result() {
    return new RunResult(
        RunSummary.of(columns), details, warnings.stream().map(Problem::toString).toList(), null);
  }
}
