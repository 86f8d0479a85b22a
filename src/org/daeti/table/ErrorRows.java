package org.daeti.table;

import java.util.List;
import java.util.Objects;
import org.daeti.scenario.record.Comparison;
import org.jspecify.annotations.Nullable;

/** The rows of the errors table. */
public final class ErrorRows {
  private static final List<Column> IDS = List.of(Column.RUN_ID, Column.text("reference_run_id"));
  private static final RecordColumns<Comparison> COMPARISON = new RecordColumns<>(Comparison.class);
  private static final Comparison UNKNOWN = new Comparison(null, null, null, null, null);

  private ErrorRows() {}

  /** The comparison is null if either run failed. */
  public static TableRow of(String runId, String referenceId, @Nullable Comparison comparison) {
    return TableRow.of(IDS, runId, referenceId)
        .and(COMPARISON.row(Objects.requireNonNullElse(comparison, UNKNOWN)));
  }
}
