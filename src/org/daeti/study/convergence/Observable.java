package org.daeti.study.convergence;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.daeti.table.RunRows;
import org.daeti.table.TableRow;
import org.jspecify.annotations.Nullable;

/**
 * A measurement that has a limit.
 *
 * @param column of the runs table; with a probe, of that probe's first beat in the probes table
 */
record Observable(String column, @Nullable String probe) {
  private static final String VELOCITY = "cv_cm_per_ms";
  private static final String MEAN_APD = "apd90_mean_ms";
  private static final List<String> OF_RUNS =
      List.of(VELOCITY, "lat_mean_ms", "lat_max_ms", MEAN_APD);
  private static final List<String> OF_PROBES = List.of("lat_ms", "apd90_ms");

  /** How much longer than the mean the last node's action potential is taken to be. */
  private static final double LONGEST_APD = 1.2;

  /** Those that any of the runs has. */
  static List<Observable> of(List<Level> levels) {
    List<Observable> metrics = new ArrayList<>();
    OF_RUNS.forEach(column -> metrics.add(new Observable(column, null)));
    Stream.concat(
            levels.get(0).scenario().record().probes().keySet().stream(),
            levels.stream().flatMap(level -> level.firstBeats().keySet().stream()).sorted())
        .distinct()
        .forEach(probe -> OF_PROBES.forEach(column -> metrics.add(new Observable(column, probe))));
    metrics.removeIf(metric -> levels.stream().allMatch(level -> metric.in(level) == null));
    return metrics;
  }

  boolean isVelocity() {
    return column.equals(VELOCITY);
  }

  @Nullable Double in(Level level) {
    TableRow row = probe == null ? level.row() : level.firstBeats().get(probe);
    Double value = row == null ? null : row.number(column);
    return value != null && Double.isFinite(value) ? value : null;
  }

  /** Why a run's value cannot be compared with the others', as the end of a sentence about it. */
  @Nullable String flaw(Level level) {
    TableRow row = level.row();
    if (!RunRows.isOk(row)) {
      return "failed";
    }
    if (Objects.equals(row.get("blocked"), true)) {
      return "was blocked, or ended before the wave arrived";
    }
    Double value = in(level);
    if (value == null) {
      return "has no value";
    }
    if (probe != null || isVelocity()) {
      return null;
    }
    // A mean or a maximum over only some of the nodes is another quantity.
    if (!Objects.equals(row.number("activated_fraction"), 1.0)) {
      return "did not activate every node";
    }
    double end = Objects.requireNonNullElse(row.number("simulated_ms"), 0.0);
    boolean cameToRest = end < level.scenario().duration() * (1 - 1e-6);
    double lastStart = Objects.requireNonNullElse(row.number("lat_max_ms"), end);
    return column.equals(MEAN_APD) && !cameToRest && lastStart + LONGEST_APD * value > end
        ? "may have ended before every node had repolarised"
        : null;
  }
}
