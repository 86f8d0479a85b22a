package org.daeti.table;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.daeti.pipeline.Axis;
import org.daeti.pipeline.Run;
import org.daeti.pipeline.StudyPlan;
import org.daeti.scenario.record.Measurements;
import org.daeti.scenario.record.ResultsVersion;
import org.daeti.scenario.record.RunResult;
import org.daeti.scenario.record.RunSummary;
import org.jspecify.annotations.Nullable;

/**
 * The rows of the runs table. Each is the labels that the study gives a run, which change when the
 * sweep does, followed by the run's own outcome, which does not.
 */
public final class RunRows {
  private static final List<Column> SUMMARY =
      Measurements.columns().stream().map(RecordColumns::column).toList();
  private static final Column VERSION = Column.integer("results_version");
  private static final List<Column> CLOSING = List.of(Column.text("warnings"), VERSION);
  private static final List<Column> OUTCOME = joined(SUMMARY, CLOSING);

  private final List<Column> labels;
  private final List<Column> columns;

  public RunRows(StudyPlan study) {
    labels =
        joined(
            List.of(Column.RUN_ID, Column.text(StudyPlan.VARIANT)),
            study.axes().stream().map(RunRows::column).toList());
    columns = joined(labels, OUTCOME);
  }

  public List<Column> columns() {
    return columns;
  }

  public TableRow labels(Run run) {
    List<@Nullable Object> cells = new ArrayList<>();
    cells.add(run.id());
    cells.add(run.variant());
    cells.addAll(run.values());
    return new TableRow(labels, cells);
  }

  /** A stored outcome under the labels that its run has now. */
  public TableRow relabel(Run run, TableRow stored) {
    List<@Nullable Object> cells = new ArrayList<>(labels(run).and(stored.as(OUTCOME)).cells());
    cells.set(columns.lastIndexOf(VERSION), (long) resultsVersion(stored));
    return new TableRow(columns, cells);
  }

  public static TableRow outcome(RunResult result) {
    String warnings = result.warnings().isEmpty() ? null : String.join("\n", result.warnings());
    List<@Nullable Object> cells = new ArrayList<>();
    result.summary().values().values().forEach(value -> cells.add(RecordColumns.cell(value)));
    return new TableRow(SUMMARY, cells)
        .and(TableRow.of(CLOSING, warnings, (long) ResultsVersion.CURRENT));
  }

  public static boolean isOk(TableRow run) {
    return RunSummary.OK.equals(run.get("status"));
  }

  /** The {@link ResultsVersion} of the code that made a run. */
  public static int resultsVersion(TableRow run) {
    return run.get(VERSION.name()) instanceof Number version
        ? version.intValue()
        : ResultsVersion.FIRST;
  }

  private static Column column(Axis axis) {
    return new Column(axis.column(), Column.Type.valueOf(axis.type().name()));
  }

  private static List<Column> joined(List<Column> first, List<Column> second) {
    return Stream.concat(first.stream(), second.stream()).toList();
  }
}
