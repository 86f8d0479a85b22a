package org.daeti.spark;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.List;
import java.util.stream.Stream;
import org.daeti.cli.Invocation;
import org.daeti.input.InputFiles;
import org.daeti.pipeline.Pipeline;
import org.daeti.pipeline.StudyPlan;
import org.daeti.spark.folder.Claim;
import org.daeti.spark.folder.GateKeeper;
import org.daeti.spark.folder.Inventory;
import org.daeti.spark.folder.Layout;
import org.daeti.spark.folder.StoredResults;
import org.daeti.table.Column;
import org.daeti.table.Table;
import org.daeti.table.TableRow;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.ValueSource;

/** What an output folder holds as its study changes. DuckDB reads it, as a user would. */
@ParameterizedClass(name = "on Spark: {0}")
@ValueSource(booleans = {false, true})
class ResumeTest {
  private static final String TWO = "sweep: {tissue.diffusion: [0.001 cm2/ms, 0.002 cm2/ms]}";

  @Parameter boolean onSpark;
  @TempDir Path folder;

  @Test
  void aWidenedSweepRunsOnlyWhatIsNewAndANarrowedOneLosesNothing() throws Exception {
    assertThat(run(0, TWO)).contains("2 scenarios to run");
    List<List<Object>> first = query("SELECT run_id, wall_s FROM 'out/runs/*.parquet'");
    Path states = Files.createDirectories(folder.resolve("out/_daeti/states"));
    Files.writeString(states.resolve("0a"), "left by a driver that died after the last commit");
    assertThat(run(0, TWO)).contains("already finished");
    assertThat(states).doesNotExist();

    String wide =
        "sweep: {tissue.diffusion: [0.001 cm2/ms, 0.002 cm2/ms], solver.method: [daeti, ostar]}";
    assertThat(run(0, wide)).contains("2 scenarios to run (2 already finished)");
    assertThat(
            query("SELECT run_id, wall_s FROM 'out/runs/*.parquet' WHERE solver_method = 'daeti'"))
        .isEqualTo(first);
    List<List<Object>> all = query("FROM 'out/runs/*.parquet'");
    assertHolds("out", 4);

    assertThat(run(0, "sweep: {solver.method: [ostar]}")).contains("already finished");
    assertHolds("out", 1);
    assertHolds("out/earlier", 3);

    assertThat(run(0, wide)).contains("already finished");
    assertThat(query("FROM 'out/runs/*.parquet'")).isEqualTo(all);
    assertHolds("out", 4);
    assertThat(parquetFiles("out/earlier")).isEmpty();
    assertThat(parquetFiles("out/nodes")).hasSize(1);
  }

  @Test
  void aChangedModelFileRerunsOnlyWhatReadsItAndStatisticsForgetTheOldRuns() throws Exception {
    Files.writeString(folder.resolve("other.mmt"), TinyStudy.model(5));
    String[] study = {"sweep: {tissue.model: [cell.mmt, other.mmt]}", "replicates: [tissue.model]"};
    run(0, study);

    Files.writeString(folder.resolve("other.mmt"), TinyStudy.model(4));
    assertThat(run(0, study)).contains("1 scenario to run (1 already finished)");

    assertHolds("out", 2);
    assertHolds("out/earlier", 1);
    assertThat(
            query("SELECT n, min, max FROM 'out/summary/*.parquet' WHERE metric = 'apd90_mean_ms'"))
        .isEqualTo(
            query(
                "SELECT count(*), min(apd90_mean_ms), max(apd90_mean_ms) FROM 'out/runs/*.parquet'"));
  }

  @Test
  void aReferenceCanBeAddedLaterWithoutTouchingFinishedRows() throws Exception {
    run(0, TWO);
    List<List<Object>> before = query("FROM 'out/runs/*.parquet'");

    run(0, TWO, "reference: {tissue.diffusion: 0.001 cm2/ms}");

    assertThat(query("FROM 'out/runs/*.parquet'")).isEqualTo(before);
    assertHolds("out", 2);
    // Velocity goes with the square root of diffusion.
    assertThat((double) query("SELECT abs(cv_error) FROM 'out/errors/*.parquet'").get(0).get(0))
        .isBetween(0.3, 0.6);
  }

  @Test
  void aFailedRunIsRecordedAndTriedAgainAndTheOthersGoOn() throws Exception {
    Files.writeString(
        folder.resolve("explodes.mmt"),
        TinyStudy.MODEL.replace(
            "- u / tau_out)", "- u / tau_out + if(engine.time > 30, 1 + u * u * u * u, 0))"));
    String[] study = {
      "sweep: {tissue.model: [explodes.mmt, cell.mmt]}", "reference: {tissue.model: cell.mmt}"
    };
    assertThat(run(1, study)).contains("error: run ", "1 of 2 runs finished, 1 failed");
    assertThat(run(1, study)).contains("1 scenario to run (1 already finished)");

    assertThat(
            query("SELECT status, error IS NULL, cv_cm_per_ms IS NULL FROM 'out/runs/*.parquet'"))
        .containsExactly(List.of("failed", false, true), List.of("ok", true, false));
    assertThat(query("SELECT count(*), count(e_lat) FROM 'out/errors/*.parquet'"))
        .containsExactly(List.of(1L, 0L));

    tidyAfterALostAttemptAtTheFailedRun(study);
    assertThat(query("SELECT run_id FROM 'out/probes/*.parquet'"))
        .isEqualTo(query("SELECT run_id FROM 'out/runs/*.parquet' WHERE status = 'ok'"));
  }

  /** An executor that dies while it commits leaves some tables' rows, and the run may yet fail. */
  private void tidyAfterALostAttemptAtTheFailedRun(String... lines) throws IOException {
    StudyPlan study =
        Pipeline.read(TinyStudy.write(folder, lines).toString(), InputFiles.local())
            .study(1L << 30);
    StoredResults results = StoredResults.open(folder.resolve("out").toString());
    String failed = results.runs().get(0).runId();
    try (Claim claim = Claim.of(results.folder(), results.manifest(), note -> {});
        GateKeeper keeper = claim.openGate()) {
      keeper
          .gate()
          .publish(
              Layout.runFile(Table.PROBES, Layout.Shelf.CURRENT, failed),
              results.columns(Table.PROBES),
              List.of(TableRow.of(List.of(Column.RUN_ID), failed)).iterator(),
              List.of(failed));
      new Tidying(study, results.manifest(), claim, new DriverThreads(1))
          .afterRuns(new Inventory(claim));
    }
  }

  @Test
  void runsThatShareTheirStartGiveTheValuesOfRunsAloneAndLeaveNoState() throws Exception {
    String s2 =
        "variants: {s2: {stimuli.s2: {where: {x: [0 cm, 0.05 cm]}, start: 50 ms, duration: 1 ms, amplitude: 60 pA/pF}}}";
    String sql =
        "SELECT count(*), sum(v_mv::DECIMAL(20, 12)) FROM 'out/traces/*.parquet' WHERE run_id IN (SELECT run_id FROM 'out/runs/*.parquet' WHERE stimuli_s2_start_ms = 55)";
    run(0, s2, "sweep: {stimuli.s2.start: [45 ms, 50 ms, 55 ms]}");
    List<List<Object>> shared = query(sql);
    assertThat(folder.resolve("out/_daeti/states")).doesNotExist();

    Files.move(folder.resolve("out"), folder.resolve("shared"));
    run(0, s2, "sweep: {stimuli.s2.start: [55 ms]}");
    assertThat(query(sql)).isEqualTo(shared);
    assertThat(shared.get(0).get(0)).isEqualTo(61L);
  }

  @Test
  void badInputCreatesNoFolder() throws IOException {
    assertThat(run(2, "sweep: {tissue.difusion: [0.001 cm2/ms]}")).contains("diffusion");
    assertThat(folder.resolve("out")).doesNotExist();
  }

  /** Runs the study with these last lines, and gives its standard error. */
  private String run(int exitCode, String... lines) throws IOException {
    Path study = TinyStudy.write(folder, lines);
    Path out = folder.resolve("out");
    Invocation run =
        onSpark
            ? Invocation.of("run", study, "--out", out, "--master", "local[*]")
            : Invocation.of("run", study, "--out", out);
    assertThat(run.exitCode()).as(run.err()).isEqualTo(exitCode);
    return run.err();
  }

  /** The tables have the rows of so many runs, once each. */
  private void assertHolds(String shelf, long runs) throws SQLException {
    String sql =
        """
        SELECT (SELECT count(*) FROM read_parquet('DIR/runs/*.parquet', union_by_name = true)),
               (SELECT count(*) FROM 'DIR/probes/*.parquet'),
               count(DISTINCT run_id), count(*)
        FROM 'DIR/nodes/*.parquet'
        """;
    assertThat(query(sql.replace("DIR", shelf)))
        .containsExactly(List.of(runs, runs, runs, runs * TinyStudy.NODES));
  }

  private List<Path> parquetFiles(String under) throws IOException {
    try (Stream<Path> files = Files.walk(folder.resolve(under))) {
      return files.filter(file -> file.toString().endsWith(".parquet")).toList();
    }
  }

  private List<List<Object>> query(String sql) throws SQLException {
    return DuckDb.query(folder, sql);
  }
}
