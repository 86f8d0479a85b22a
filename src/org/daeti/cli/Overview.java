package org.daeti.cli;

import static java.util.Objects.requireNonNull;

import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.daeti.scenario.record.RunSummary;
import org.daeti.spark.folder.Manifest;
import org.daeti.spark.folder.StoredResults;
import org.daeti.study.VersionWarnings;
import org.daeti.table.Column;
import org.daeti.table.RunRows;
import org.daeti.table.Table;
import org.daeti.table.TableRow;

/** The few columns of a study's results that fit a terminal, and how far it has got. */
final class Overview {
  private static final List<String> OUTCOME_COLUMNS =
      List.of(
          "status",
          "nodes",
          "solve_s",
          "cv_cm_per_ms",
          "lat_mean_ms",
          "apd90_mean_ms",
          "qrs_ms",
          "blocked",
          "reentry",
          "cv_error",
          "e_lat",
          "speedup");

  private static final List<String> SUMMARY_COLUMNS =
      List.of("metric", "n", "n_failed", "n_blocked", "mean", "sd", "ci95_low", "ci95_high");

  private static final Set<String> SUMMARY_METRICS =
      Set.of("cv_cm_per_ms", "apd90_mean_ms", "qrs_ms", "reentry");

  private static final List<Column> LIMIT_KEY =
      List.of(Column.integer("series"), Column.text("metric"), Column.text("probe"));

  private static final List<String> LIMIT_COLUMNS =
      List.of("varied", "metric", "probe", "value", "extrapolated", "uncertainty", "order");

  private final StoredResults results;
  private final Manifest manifest;
  private final List<TableRow> runs;

  Overview(StoredResults results) {
    this.results = results;
    this.manifest = results.manifest();
    this.runs = results.runs();
  }

  long failed() {
    return runs.stream().filter(run -> RunSummary.FAILED.equals(run.get("status"))).count();
  }

  boolean isComplete() {
    return runs.size() >= manifest.runs();
  }

  /**
   * What a reader of any table must know: what is lost, and which results are of another version.
   */
  List<String> warnings() {
    return Stream.concat(results.losses().stream(), VersionWarnings.of(runs).stream()).toList();
  }

  String state() {
    long failed = failed();
    int incomplete = results.incompleteRuns();
    return "%s: %s of %s finished%s%s%s"
        .formatted(
            manifest.name(),
            runs.size() - failed - incomplete,
            manifest.runs() == 1 ? "1 run" : manifest.runs() + " runs",
            failed == 0 ? "" : ", " + failed + " failed",
            incomplete == 0 ? "" : ", " + incomplete + " incomplete",
            isComplete() ? "" : "; the study is still running, or was stopped and can be resumed");
  }

  /** The first runs, and the main statistics if the study has any. */
  void print(int maxRows, PrintWriter out) {
    Map<String, TableRow> errors = new HashMap<>();
    results.rows(Table.ERRORS).forEach(row -> errors.put(row.runId(), row));
    List<TableRow> joined =
        runs.stream()
            .limit(maxRows)
            .map(run -> errors.containsKey(run.runId()) ? run.and(errors.get(run.runId())) : run)
            .toList();
    List<String> columns = new ArrayList<>(List.of("run_id", "variant"));
    manifest.axes().forEach(axis -> columns.add(axis.column()));
    int labels = columns.size();
    columns.addAll(OUTCOME_COLUMNS);
    if (runs.stream().map(RunRows::resultsVersion).distinct().count() > 1) {
      columns.add("results_version");
    }
    print(columns, labels, joined, out);
    more(runs.size() - maxRows, Table.RUNS, out);

    List<TableRow> statistics =
        results
            .rows(Table.SUMMARY)
            .filter(row -> SUMMARY_METRICS.contains(row.text("metric")))
            .toList();
    if (!statistics.isEmpty()) {
      out.println();
      List<String> names =
          Stream.concat(manifest.groupColumns().stream(), SUMMARY_COLUMNS.stream()).toList();
      print(names, names.size(), statistics.stream().limit(maxRows).toList(), out);
      more(statistics.size() - maxRows, Table.SUMMARY, out);
    }
    printLimits(columns.subList(1, labels), maxRows, out);
  }

  /** The extrapolated values, each beside the finest run of its series. */
  private void printLimits(List<String> labels, int maxRows, PrintWriter out) {
    Map<TableRow, TableRow> finest = new LinkedHashMap<>();
    results.rows(Table.CONVERGENCE).forEach(row -> finest.put(row.as(LIMIT_KEY), row));
    List<TableRow> limits =
        finest.values().stream().filter(row -> row.get("order") != null).limit(maxRows).toList();
    if (limits.isEmpty()) {
      return;
    }
    Map<String, TableRow> runById = new HashMap<>();
    runs.forEach(run -> runById.put(run.runId(), run));
    List<String> names = Stream.concat(labels.stream(), LIMIT_COLUMNS.stream()).toList();
    out.println();
    print(
        names,
        names.size(),
        limits.stream().map(row -> row.and(requireNonNull(runById.get(row.runId())))).toList(),
        out);
    more(finest.size() - limits.size(), Table.CONVERGENCE, out);
  }

  /** Leaves out columns without a value and, after the labels, those that are all false. */
  private static void print(
      List<String> columns, int labels, List<TableRow> rows, PrintWriter out) {
    List<String> shown = new ArrayList<>();
    for (String name : columns) {
      boolean label = columns.indexOf(name) < labels;
      if (rows.stream()
          .map(r -> r.get(name))
          .anyMatch(v -> v != null && (label || !v.equals(false)))) {
        shown.add(name);
      }
    }
    Format.TABLE.print(
        shown, rows.stream().map(row -> shown.stream().map(row::get).toList()).toList(), out);
  }

  private static void more(int rows, Table table, PrintWriter out) {
    if (rows > 0) {
      out.println("... and " + rows + " more: see daeti show DIR " + table);
    }
  }
}
