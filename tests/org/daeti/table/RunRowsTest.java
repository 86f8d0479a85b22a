package org.daeti.table;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.Collectors;
import org.daeti.input.InputFiles;
import org.daeti.pipeline.Pipeline;
import org.daeti.pipeline.Run;
import org.daeti.pipeline.StudyPlan;
import org.daeti.scenario.record.ResultsVersion;
import org.daeti.scenario.record.RunResult;
import org.daeti.scenario.record.RunSummary;
import org.junit.jupiter.api.Test;

class RunRowsTest {
  private static final StudyPlan STUDY =
      Pipeline.parse(
              "test.yaml",
              "name: test\nscenario: {tissue: {model: tentusscher2006}, duration: 1 ms}",
              InputFiles.local())
          .study(1L << 31);
  private static final Run RUN = STUDY.runs().get(0);

  private static TableRow failed() {
    return RunRows.outcome(
        RunResult.failed(RunSummary.failed(RUN.scenario(), 2, 0.5, "diverged"), List.of()));
  }

  @Test
  void aFailedRunHasItsVersionAndNoMeasurement() {
    TableRow row = new RunRows(STUDY).relabel(RUN, failed());

    assertThat(row.columns().stream().map(Column::name).filter(name -> row.get(name) != null))
        .containsExactly(
            "run_id", "status", "error", "method", "threads", "wall_s", "results_version");
    assertThat(row.get("threads")).isEqualTo(2L);
    assertThat(RunRows.resultsVersion(row)).isEqualTo(ResultsVersion.CURRENT);
  }

  @Test
  void aRowWithoutAVersionIsOfTheFirstAlsoUnderNewLabels() {
    TableRow stored = TableRow.of(List.of(Column.text("status")), "ok");

    assertThat(RunRows.resultsVersion(stored)).isEqualTo(1);
    assertThat(new RunRows(STUDY).relabel(RUN, stored).get("results_version")).isEqualTo(1L);
  }

  @Test
  void noTwoMeasurementsDeclareTheSameColumnOrTable() {
    assertThat(new RunRows(STUDY).columns()).extracting(Column::name).doesNotHaveDuplicates();
    assertThat(Detail.ALL).extracting(Detail::table).doesNotHaveDuplicates();
  }

  /** Renaming a record's component renames its column, which users' queries rely on. */
  @Test
  void theFirstReleasesColumnsKeepTheirNamesOrderAndTypes() {
    assertThat(describe(failed().columns()))
        .startsWith(
            """
            status TEXT, error TEXT, method TEXT, nodes LONG, elements LONG, dt_ms DOUBLE, \
            dt_stable_ms DOUBLE, threads LONG, kernel TEXT, wall_s DOUBLE, setup_s DOUBLE, \
            solve_s DOUBLE, reaction_s DOUBLE, diffusion_s DOUBLE, cell_steps LONG, \
            simulated_ms DOUBLE, threshold_pa_per_pf DOUBLE, diffusion_along_cm2_per_ms \
            DOUBLE, diffusion_across_cm2_per_ms DOUBLE, cv_cm_per_ms DOUBLE, blocked \
            BOOLEAN, activated_fraction DOUBLE, lat_mean_ms DOUBLE, lat_max_ms DOUBLE, \
            apd90_mean_ms DOUBLE, reentry BOOLEAN, reentry_lifetime_ms DOUBLE, \
            reentry_cycle_length_ms DOUBLE, reentry_ongoing BOOLEAN, qrs_ms DOUBLE, warnings \
            TEXT""");
    assertThat(Detail.ALL.stream().map(table -> table.table() + ": " + describe(table.columns())))
        .contains(
            "probes: run_id TEXT, probe TEXT, beat LONG, lat_ms DOUBLE, apd90_ms DOUBLE, v_peak_mv DOUBLE, v_rest_mv DOUBLE, diastolic_interval_ms DOUBLE",
            "traces: run_id TEXT, probe TEXT, time_ms DOUBLE, v_mv DOUBLE",
            "stimuli: run_id TEXT, stimulus TEXT, nodes LONG, start_ms DOUBLE, pulses LONG, amplitude_pa_per_pf DOUBLE, threshold_pa_per_pf DOUBLE, captured BOOLEAN",
            "diffusion: run_id TEXT, part TEXT, along_cm2_per_ms DOUBLE, across_cm2_per_ms DOUBLE",
            "ecg: run_id TEXT, lead TEXT, time_ms DOUBLE, v_mv DOUBLE",
            "singularities: run_id TEXT, time_ms DOUBLE, x_cm DOUBLE, y_cm DOUBLE, z_cm DOUBLE, charge LONG",
            "nodes: run_id TEXT, node LONG, x_cm DOUBLE, y_cm DOUBLE, z_cm DOUBLE, cell_type TEXT, lat_ms DOUBLE, apd90_ms DOUBLE",
            "comparands: run_id TEXT, comparand BYTES");
  }

  private static String describe(List<Column> columns) {
    return columns.stream().map(c -> c.name() + " " + c.type()).collect(Collectors.joining(", "));
  }
}
