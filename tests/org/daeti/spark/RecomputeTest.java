package org.daeti.spark;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.daeti.pipeline.Run;
import org.daeti.pipeline.StudyPlan;
import org.daeti.scenario.cache.SetupCache;
import org.daeti.scenario.record.ResultsVersion;
import org.daeti.scenario.run.RunContext;
import org.daeti.scenario.run.Simulation;
import org.daeti.spark.folder.Claim;
import org.daeti.spark.folder.GateKeeper;
import org.daeti.spark.folder.RunWriter;
import org.daeti.study.Job;
import org.daeti.table.Column;
import org.daeti.table.RunRows;
import org.daeti.table.Table;
import org.daeti.table.TableRow;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Results of other versions are kept, and replaced only on request and by whole ones. */
class RecomputeTest {
  private static final long CURRENT = ResultsVersion.CURRENT;
  private static final String VERSIONS = "SELECT results_version FROM 'runs/*.parquet'";

  @TempDir Path folder;

  @Test
  void aRecomputationThatIsKilledLosesNothingAndGoesOn() throws Exception {
    StoredStudy study = StoredStudy.ofFormat(1, folder);
    Map<String, Object> counts = study.rowCounts();
    var old = TinyStudy.values(study.results());
    Files.writeString(
        Files.createDirectories(study.out().resolve("_daeti/states")).resolve("0a"), "");

    // The driver dies when one successor is committed, and another lacks only its row in runs.
    StudyPlan plan = study.plan();
    simulateSuccessor(study, plan, plan.runs().get(0));
    simulateSuccessor(study, plan, plan.runs().get(1));
    Files.delete(study.file("_daeti/successors/runs/run-" + plan.runs().get(1).id() + ".parquet"));
    assertThat(TinyStudy.values(study.results())).isEqualTo(old);
    assertThat(study.rowCounts()).isEqualTo(counts);

    assertThat(study.run(0, "--recompute"))
        .contains(
            "to replace results of an older version: 3 runs",
            "checkpoints that another results version saved")
        .doesNotContain("are of version", "mixes");

    assertThat(study.query(VERSIONS)).hasSize(4).containsOnly(List.of(CURRENT));
    assertThat(study.rowCounts()).isEqualTo(counts);
    assertThat(study.results().losses()).isEmpty();
    assertThat(study.out().resolve("_daeti/successors")).doesNotExist();
    // Only a threshold that was searched for anew is stored.
    assertThat(study.out().resolve("_daeti/cache/v" + CURRENT)).isNotEmptyDirectory();
    assertThat(
            study.query("SELECT count(*) FROM 'summary/*.parquet' WHERE metric LIKE '%version%'"))
        .containsExactly(List.of(0L));
  }

  @Test
  void aSuccessorThatFailsLeavesTheOldResults() throws Exception {
    Files.writeString(
        folder.resolve("cell.mmt"),
        TinyStudy.MODEL.replace(
            "- u / tau_out)", "- u / tau_out + if(engine.time > 30, 1 + u * u * u * u, 0))"));
    Files.writeString(
        folder.resolve("study.yaml"),
        "scenario: {mesh: {type: box, size: [1 mm], spacing: 0.2 mm}, tissue: {model: cell.mmt, diffusion: 0.001 cm^2/ms}, duration: 60 ms}");
    StoredStudy study = new StoredStudy(folder);
    study.run(1);
    // As if an older daeti had got through it.
    study.rewrite(
        Table.RUNS,
        run -> with(run, Map.of("status", "ok", "results_version", 1L, "cv_cm_per_ms", 0.05)));
    assertThat(study.results().losses()).isEmpty();

    assertThat(study.run(1, "--recompute"))
        .contains(
            "to replace results of an older version",
            "error: the old results of 1 run",
            "are kept, because the new simulation failed");

    assertThat(study.query("SELECT status, results_version, cv_cm_per_ms FROM 'runs/*.parquet'"))
        .containsExactly(List.of("ok", 1L, 0.05));
  }

  @Test
  void newerResultsKeepTheirColumnsAndAreNamed() throws Exception {
    StoredStudy study = StoredStudy.ofFormat(2, folder);
    TableRow future = TableRow.of(List.of(Column.number("future_ms")), 7.0);
    study.rewrite(Table.RUNS, run -> with(run, Map.of("results_version", CURRENT + 1)).and(future));
    study.rewrite(Table.PROBES, beat -> beat.and(future));

    assertThat(study.run(0, "--recompute", "--set=tissue.diffusion=[0.0002 cm2/ms]"))
        .contains(
            "every run is already finished", "are of version " + (CURRENT + 1), "a newer daeti");

    assertThat(study.query("SELECT results_version, future_ms FROM 'runs/*.parquet'"))
        .hasSize(2)
        .containsOnly(List.of(CURRENT + 1, 7.0));
    assertThat(study.query("SELECT DISTINCT future_ms FROM 'probes/*.parquet'"))
        .containsExactly(List.of(7.0));
  }

  /** As an executor does it. */
  private static void simulateSuccessor(StoredStudy study, StudyPlan plan, Run run) {
    Job job =
        new Job(
            run.scenario(),
            new RunRows(plan).labels(run),
            run.size(),
            Job.Purpose.SUCCESSOR,
            true,
            null);
    try (Claim claim = study.claim();
        GateKeeper keeper = claim.openGate()) {
      RunWriter writer = new RunWriter(keeper.gate(), job);
      writer.commit(
          Simulation.run(
              run.scenario(),
              new RunContext(1, plan.files(), new SetupCache(), done -> {}, writer)));
    }
  }

  private static TableRow with(TableRow row, Map<String, Object> changes) {
    List<Object> cells = new ArrayList<>();
    row.columns().forEach(c -> cells.add(changes.getOrDefault(c.name(), row.get(c.name()))));
    return new TableRow(row.columns(), cells);
  }
}
