package org.daeti.api;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.daeti.input.Names;
import org.daeti.pipeline.Run;
import org.daeti.pipeline.StudyPlan;
import org.daeti.scenario.record.Comparand;
import org.daeti.scenario.record.Comparison;
import org.daeti.scenario.record.RunResult;
import org.daeti.table.Detail;
import org.daeti.table.ErrorRows;
import org.daeti.table.RunRows;
import org.daeti.table.Table;

/** The tables of a study, in memory, with the columns that {@code daeti run} writes. */
public final class Results {
  private final List<Run> runs;
  private final List<String> warnings;
  private final Map<String, RunResult> resultById;
  private final Map<String, Function<Run, List<Row>>> rowsByTable = new LinkedHashMap<>();

  Results(StudyPlan study, Map<String, RunResult> resultById) {
    runs = study.runs();
    warnings = List.copyOf(study.warnings());
    this.resultById = resultById;
    RunRows runRows = new RunRows(study);
    rowsByTable.put(
        Table.RUNS.toString(),
        run -> List.of(new Row(runRows.relabel(run, RunRows.outcome(resultOf(run.id()))))));
    rowsByTable.put(Table.ERRORS.toString(), this::errors);
    for (Detail detail : Detail.ALL) {
      if (detail.table() != Table.COMPARANDS) {
        rowsByTable.put(detail.table().toString(), run -> details(detail, run));
      }
    }
  }

  /**
   * The rows of a table such as {@code runs}, {@code probes} or {@code traces}, in the order of the
   * runs. All tables are here but {@code summary}, which Spark computes.
   *
   * @throws IllegalArgumentException if there is no such table
   */
  public List<Row> table(String name) {
    Function<Run, List<Row>> rows = rowsByTable.get(name);
    if (rows == null) {
      throw new IllegalArgumentException(
          "no table '" + name + "'; " + Names.hint(name, rowsByTable.keySet()));
    }
    return runs.stream().flatMap(run -> rows.apply(run).stream()).toList();
  }

  /** What {@link Study#check} warns of. A run's own warnings are a column of {@code runs}. */
  public List<String> warnings() {
    return warnings;
  }

  private List<Row> details(Detail detail, Run run) {
    List<Row> rows = new ArrayList<>();
    detail.rows(run.id(), resultOf(run.id())).forEachRemaining(row -> rows.add(new Row(row)));
    return rows;
  }

  private List<Row> errors(Run run) {
    String referenceId = run.referenceId();
    if (referenceId == null) {
      return List.of();
    }
    Comparand own = resultOf(run.id()).comparand();
    Comparand reference = resultOf(referenceId).comparand();
    Comparison comparison = own == null || reference == null ? null : Comparison.of(own, reference);
    return List.of(new Row(ErrorRows.of(run.id(), referenceId, comparison)));
  }

  private RunResult resultOf(String id) {
    return requireNonNull(resultById.get(id));
  }
}
