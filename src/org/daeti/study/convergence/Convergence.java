package org.daeti.study.convergence;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.daeti.pipeline.Run;
import org.daeti.pipeline.StudyPlan;
import org.daeti.scenario.cache.SetupCache;
import org.daeti.study.convergence.Estimate.Limit;
import org.daeti.study.convergence.Estimate.Unknown;
import org.daeti.table.Column;
import org.daeti.table.TableRow;

/** The convergence table: how a study's results change as its spacing or step is refined. */
public final class Convergence {
  public static final List<Column> COLUMNS =
      List.of(
          Column.RUN_ID,
          Column.text("varied"),
          Column.integer("series"),
          Column.text("metric"),
          Column.text("probe"),
          Column.number("spacing_cm"),
          Column.number("step_ms"),
          Column.number("value"),
          Column.number("estimated_error"),
          Column.number("order"),
          Column.number("extrapolated"),
          Column.number("uncertainty"),
          Column.text("reason"));

  private Convergence() {}

  /** Whether some runs differ only in a spacing or a step. It reads no results and no files. */
  public static boolean appliesTo(StudyPlan study) {
    return !RunSeries.among(study.runs()).isEmpty();
  }

  /**
   * A row for each series, metric and run; none unless the table {@link #appliesTo} the study.
   *
   * @param runs the runs table, with a row for each run of the study, in any order
   * @param probes the probes table, in any order
   */
  public static List<TableRow> of(StudyPlan study, List<TableRow> runs, List<TableRow> probes) {
    Map<String, TableRow> rowOfRun = new HashMap<>();
    runs.forEach(row -> rowOfRun.put(row.runId(), row));
    Map<String, Map<String, TableRow>> firstBeats = new HashMap<>();
    for (TableRow beat : probes) {
      if (Objects.equals(beat.number("beat"), 1.0)) {
        firstBeats
            .computeIfAbsent(beat.runId(), id -> new HashMap<>())
            .put(Objects.requireNonNull(beat.text("probe")), beat);
      }
    }
    SetupCache meshes = new SetupCache();
    List<TableRow> rows = new ArrayList<>();
    long number = 0;
    for (RunSeries series : RunSeries.among(study.runs())) {
      List<Level> levels = new ArrayList<>();
      for (Run run : series.runs()) {
        TableRow row = Objects.requireNonNull(rowOfRun.get(run.id()));
        levels.add(
            new Level(
                run.scenario(),
                row,
                firstBeats.getOrDefault(run.id(), Map.of()),
                Sizes.used(series.varied(), run.scenario(), row, study.files(), meshes)));
      }
      levels.sort(Comparator.comparingDouble(Level::size));
      number++;
      for (Observable metric : Observable.of(levels)) {
        addRows(series.varied(), number, metric, levels, rows);
      }
    }
    return rows;
  }

  private static void addRows(
      RefinedSetting varied,
      long series,
      Observable metric,
      List<Level> levels,
      List<TableRow> rows) {
    Estimate ofSeries = Verdict.of(varied, metric, levels);
    for (int i = levels.size() - 1; i >= 0; i--) {
      Level level = levels.get(i);
      String flaw = metric.flaw(level);
      Estimate estimate =
          flaw != null && ofSeries instanceof Limit ? new Unknown("this run " + flaw) : ofSeries;
      Limit limit = estimate instanceof Limit known ? known : null;
      Double value = metric.in(level);
      rows.add(
          TableRow.of(
              COLUMNS,
              level.row().runId(),
              varied.key(),
              series,
              metric.column(),
              metric.probe(),
              varied.inSpace() ? level.size() : null,
              varied.inSpace() ? null : level.size(),
              value,
              limit == null || value == null ? null : value - limit.extrapolated(),
              limit == null ? null : limit.order(),
              limit == null ? null : limit.extrapolated(),
              limit == null ? null : limit.uncertainty(),
              estimate instanceof Unknown unknown ? unknown.reason() : null));
    }
  }
}
