package org.daeti.spark;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import org.daeti.input.InputFiles;
import org.daeti.pipeline.Pipeline;
import org.daeti.pipeline.StudyPlan;
import org.daeti.spark.folder.Folder;
import org.daeti.spark.folder.FolderException;
import org.daeti.spark.folder.StoredResults;
import org.daeti.table.Table;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A small study runs without Spark, and its folder does not show it. */
class DriverThreadsTest {
  private static final String TWO = "sweep: {mesh.spacing: [50 um, 25 um]}";
  private static final String THREE = "sweep: {mesh.spacing: [100 um, 50 um, 25 um]}";
  private static final String REFERENCE = "reference: {mesh.spacing: 25 um}";

  @TempDir Path folder;

  @Test
  void everyTableHasTheBitsThatSparkGivesAndEitherGoesOnWithTheOthersFolder() throws Exception {
    assertThat(run("threads", false, THREE, REFERENCE)).contains("without Spark");
    assertThat(Files.readString(folder.resolve("threads/spark.log"))).doesNotContain("Spark");
    assertThat(run("spark", true, THREE, REFERENCE)).contains("Spark's log");
    Map<Table, List<String>> expected = values("spark");
    for (Table table : List.of(Table.NODES, Table.TRACES, Table.ERRORS, Table.CONVERGENCE)) {
      assertThat(expected.get(table)).as(table.toString()).isNotEmpty();
    }
    assertThat(values("threads")).isEqualTo(expected);

    for (boolean sparkFirst : new boolean[] {false, true}) {
      String out = "mixed-" + sparkFirst;
      run(out, sparkFirst, TWO, REFERENCE);
      assertThat(run(out, !sparkFirst, THREE, REFERENCE)).contains("(2 already finished)");
      assertThat(values(out)).isEqualTo(expected);
    }
  }

  @Test
  void theConvergenceTableIsOfTheStoredRowsAndFollowsTheStudy() throws Exception {
    run("out", false, THREE);
    String velocities = "SELECT run_id, cv_cm_per_ms FROM 'out/runs/*.parquet' ORDER BY 1";
    String rows = "SELECT run_id, value FROM 'out/convergence/*.parquet' WHERE %s ORDER BY 1";
    assertThat(DuckDb.query(folder, rows.formatted("metric = 'cv_cm_per_ms'")))
        .hasSize(3)
        .isEqualTo(DuckDb.query(folder, velocities));
    assertThat(DuckDb.query(folder, rows.formatted("probe = 'center' AND metric = 'lat_ms'")))
        .hasSize(3)
        .isEqualTo(
            DuckDb.query(folder, "SELECT run_id, lat_ms FROM 'out/probes/*.parquet' ORDER BY 1"));

    List<String> whole = values("out").get(Table.CONVERGENCE);
    results("out").folder().delete("convergence");
    assertThat(run("out", false, THREE)).contains("every run is already finished");
    assertThat(values("out").get(Table.CONVERGENCE)).isEqualTo(whole);

    run("out", false, "sweep: {mesh.spacing: [50 um]}");
    assertThat(results("out").columns(Table.CONVERGENCE)).isEmpty();
    run("single", false);
    assertThat(folder.resolve("single/convergence")).doesNotExist();
  }

  @Test
  void manyRunsLongRunsAndReplicatesAreLeftToSpark() throws IOException {
    assertThat(DriverThreads.suit(plan(THREE))).isTrue();
    assertThat(DriverThreads.suit(plan(THREE, "replicates: [mesh.spacing]"))).isFalse();
    assertThat(DriverThreads.suit(plan("sweep: {duration: {from: 10 ms, to: 110 ms, step: 1 ms}}")))
        .isFalse();
    assertThat(DriverThreads.suit(plan("sweep: {mesh.size: [[400 cm]], duration: [500 s]}")))
        .isFalse();
  }

  @Test
  void progressRisesToTheLastRun() throws IOException {
    List<Double> shares = new ArrayList<>();
    List<Integer> ended = new ArrayList<>();
    Progress progress =
        new Progress() {
          @Override
          public void note(String text) {}

          @Override
          public void update(double share, int endedRuns, int runs) {
            shares.add(share);
            ended.add(endedRuns);
          }

          @Override
          public void end() {}
        };
    SparkLog.silence();
    Folder out = Folder.at(folder.resolve("out").toString(), Map.of());

    SparkRunner.complete(plan(THREE), out, false, new SparkSettings(null, 1, Map.of()), progress);

    // The first and the last come from the runner, and one for each run at least from the threads.
    assertThat(ended).hasSizeGreaterThan(4).isSorted().startsWith(0).endsWith(3, 3);
    assertThat(shares).allMatch(share -> share >= 0 && share < 1 + 1e-12).endsWith(1.0);
  }

  @Test
  void aTasksFaultArrivesAsItIsAndCancelsTheOthers() throws InterruptedException {
    CountDownLatch started = new CountDownLatch(1);
    CountDownLatch cancelled = new CountDownLatch(1);
    FolderException full = new FolderException("the disk is full");
    Workers.Task<String, Boolean, String> task =
        (shared, fails) -> {
          try {
            if (fails) {
              started.await();
              throw full;
            }
            started.countDown();
            new CountDownLatch(1).await();
          } catch (InterruptedException e) {
            cancelled.countDown();
          }
          return shared;
        };

    assertThatThrownBy(() -> new DriverThreads(2).map("test", "", List.of(false, true), task))
        .isSameAs(full);
    assertThat(cancelled.await(1, TimeUnit.MINUTES)).isTrue();
  }

  private StudyPlan plan(String... lines) throws IOException {
    return Pipeline.read(TinyStudy.write(folder, lines).toString(), InputFiles.local())
        .study(1L << 30);
  }

  /** Gives the standard error. */
  private String run(String out, boolean onSpark, String... lines) throws IOException {
    List<Object> command =
        new ArrayList<>(
            Arrays.asList("run", TinyStudy.write(folder, lines), "--out", folder.resolve(out)));
    if (onSpark) {
      command.add("--master=local[2]");
    }
    return StoredStudy.expect(0, command.toArray());
  }

  private StoredResults results(String out) {
    return StoredResults.open(folder.resolve(out).toString());
  }

  private Map<Table, List<String>> values(String out) {
    return TinyStudy.values(results(out));
  }
}
