package org.daeti.api;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Supplier;
import org.daeti.input.Names;
import org.daeti.pipeline.Run;
import org.daeti.pipeline.StudyPlan;
import org.daeti.scenario.record.Comparand;
import org.daeti.scenario.record.Comparison;
import org.daeti.scenario.record.RunResult;
import org.daeti.study.convergence.Convergence;
import org.daeti.table.Detail;
import org.daeti.table.ErrorRows;
import org.daeti.table.RunRows;
import org.daeti.table.Table;
import org.daeti.table.TableRow;

/** The tables of a study, in memory, with the columns that {@code daeti run} writes. */
public final class Results {
  private final List<Run> runs;
  private final List<String> warnings;
  private final Map<String, RunResult> resultById;
  private final Map<String, Supplier<List<TableRow>>> rowsByTable = new LinkedHashMap<>();

  Results(StudyPlan study, Map<String, RunResult> resultById) {
    runs = study.runs();
    warnings = List.copyOf(study.warnings());
    this.resultById = resultById;
    RunRows runRows = new RunRows(study);
    addByRun(Table.RUNS, run -> List.of(runRows.relabel(run, RunRows.outcome(resultOf(run.id())))));
    addByRun(Table.ERRORS, this::errors);
    for (Detail detail : Detail.ALL) {
      if (detail.table() != Table.COMPARANDS) {
        addByRun(detail.table(), run -> details(detail, run));
      }
    }
    rowsByTable.put(
        Table.CONVERGENCE.toString(),
        () -> Convergence.of(study, rows(Table.RUNS.toString()), rows(Table.PROBES.toString())));
  }

  /**
   * The rows of a table such as {@code runs}, {@code probes} or {@code traces}, in the order of the
   * runs; {@code convergence} is by series and metric. All tables are here but {@code summary}.
   *
   * @throws IllegalArgumentException if there is no such table
   */
  public List<Row> table(String name) {
    return rows(name).stream().map(Row::new).toList();
  }

  /** What {@link Study#check} warns of. A run's own warnings are a column of {@code runs}. */
  public List<String> warnings() {
    return warnings;
  }

  private void addByRun(Table table, Function<Run, List<TableRow>> rows) {
    rowsByTable.put(
        table.toString(), () -> runs.stream().flatMap(run -> rows.apply(run).stream()).toList());
  }

  private List<TableRow> rows(String table) {
    Supplier<List<TableRow>> rows = rowsByTable.get(table);
    if (rows == null) {
      throw new IllegalArgumentException(
          "no table '" + table + "'; " + Names.hint(table, rowsByTable.keySet()));
    }
    return rows.get();
  }

  private List<TableRow> details(Detail detail, Run run) {
    List<TableRow> rows = new ArrayList<>();
    detail.rows(run.id(), resultOf(run.id())).forEachRemaining(rows::add);
    return rows;
  }

  private List<TableRow> errors(Run run) {
    String referenceId = run.referenceId();
    if (referenceId == null) {
      return List.of();
    }
    Comparand own = resultOf(run.id()).comparand();
    Comparand reference = resultOf(referenceId).comparand();
    Comparison comparison = own == null || reference == null ? null : Comparison.of(own, reference);
    return List.of(ErrorRows.of(run.id(), referenceId, comparison));
  }

  private RunResult resultOf(String id) {
    return requireNonNull(resultById.get(id));
  }
}
