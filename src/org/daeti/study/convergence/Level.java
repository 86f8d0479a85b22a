package org.daeti.study.convergence;

import java.util.List;
import java.util.Map;
import org.daeti.scenario.Scenario;
import org.daeti.table.TableRow;

/**
 * A finished run of a series.
 *
 * @param row its row in the runs table
 * @param firstBeats its rows in the probes table, by probe
 * @param sizes the step that it really used, in ms, or the spacing, in cm: one for each side of a
 *     box
 */
record Level(
    Scenario scenario, TableRow row, Map<String, TableRow> firstBeats, List<Double> sizes) {
  /** The geometric mean of the sizes. */
  double size() {
    return sizes.stream().distinct().count() == 1
        ? sizes.get(0)
        : Math.exp(sizes.stream().mapToDouble(Math::log).average().orElseThrow());
  }
}
