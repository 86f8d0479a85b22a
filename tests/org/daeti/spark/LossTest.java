package org.daeti.spark;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.daeti.spark.folder.Claim;
import org.daeti.spark.folder.Inventory;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** A run is finished only while all its rows and files are there. */
class LossTest {
  private static final String RUN = "664d30d0f03aec62";

  @TempDir Path folder;

  static Stream<Arguments> losses() {
    return Stream.of(
            "probes",
            "traces",
            "stimuli",
            "diffusion",
            "ecg",
            "singularities",
            "nodes",
            "_daeti/comparands",
            "files/" + RUN + "/maps.vtu",
            "files/" + RUN + "/snapshots.pvd",
            "files/" + RUN + "/snapshots/v_0000.vtu")
        .flatMap(
            path ->
                Stream.of(1, 2)
                    .flatMap(
                        format ->
                            Stream.of(
                                Arguments.of(format, path, true),
                                Arguments.of(format, path, false))));
  }

  @ParameterizedTest
  @MethodSource("losses")
  void anyFileThatIsDeletedOrCutShortUnfinishesItsRuns(int format, String path, boolean deleted)
      throws IOException {
    StoredStudy study = StoredStudy.ofFormat(format, folder);
    // In a folder of format 1, it would explain an empty table.
    Files.move(study.out().resolve("earlier"), folder.resolve("earlier"));
    assertThat(study.results().losses()).isEmpty();

    damage(study.file(path), deleted);

    assertThat(study.results().incompleteRuns()).isEqualTo(path.startsWith("files") ? 1 : 4);
    assertThat(String.join("\n", study.results().losses()))
        .contains(path.replace(RUN, "RUN_ID").replace("v_0000.vtu", ""));
    try (Claim claim = study.claim()) {
      assertThat(new Inventory(claim).outcome(RUN).whole()).isFalse();
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"errors", "summary"})
  void aLostDerivedTableIsNamed(String table) throws IOException {
    StoredStudy study = StoredStudy.ofFormat(1, folder);
    Files.delete(study.file(table));

    assertThat(StoredStudy.expect(3, "show", study.out(), table))
        .contains("the table " + table + " is missing");
  }

  @Test
  void aTableThatIsCutShortOrDeletedComesBackWithTheSameValues() throws IOException {
    Files.writeString(
        folder.resolve("study.yaml"),
        "scenario: {tissue: {model: maccannell2007}, duration: 5 ms}");
    StoredStudy study = new StoredStudy(folder);
    study.run(0);
    var values = TinyStudy.values(study.results());

    for (boolean deleted : List.of(false, true)) {
      damage(study.file("traces"), deleted);

      assertThat(StoredStudy.expect(3, "show", study.out(), "traces"))
          .contains("rows of traces are missing for 1 run");
      assertThat(StoredStudy.expect(3, "show", study.out()))
          .contains("0 of 1 run finished, 1 incomplete");
      assertThat(StoredStudy.expect(3, "report", study.out())).contains("rows of traces");
      assertThat(Files.readString(study.out().resolve("report.html")))
          .contains("rows of traces are missing");

      assertThat(study.run(0))
          .contains(
              "rows of traces are missing", "running again, because rows or files are lost: 1 run");
      assertThat(TinyStudy.values(study.results())).isEqualTo(values);
      assertThat(study.results().losses()).isEmpty();
    }

    damage(study.file("runs"), false);
    assertThat(study.run(0)).contains(".parquet is damaged", "rows of runs are missing for 1 run");
    assertThat(TinyStudy.values(study.results())).isEqualTo(values);
  }

  @Test
  void inAFolderOfFormat1OnlyTheRunThatLostAFileIsReplaced() throws Exception {
    StoredStudy study = StoredStudy.ofFormat(1, folder);
    Map<String, Object> counts = study.rowCounts();
    Files.delete(study.file("files/" + RUN + "/maps.vtu"));
    Path own = Files.writeString(study.file("files/" + RUN + "/notes.txt"), "mine");

    assertThat(study.run(0))
        .contains("maps.vtu is missing", "1 scenario to run (3 already finished)", "mixes results");

    assertThat(study.query("SELECT run_id FROM 'runs/*.parquet' WHERE results_version > 1"))
        .containsExactly(List.of(RUN));
    assertThat(study.rowCounts()).isEqualTo(counts);
    assertThat(study.file("files/" + RUN + "/maps.vtu")).isNotEmptyFile();
    assertThat(own).hasContent("mine");
    assertThat(study.results().losses()).isEmpty();
  }

  @Test
  void aLossAmongEarlierRunsIsMadeUpWhenTheyComeBack() throws Exception {
    StoredStudy study = StoredStudy.ofFormat(2, folder);
    damage(study.file("earlier/nodes"), false);
    assertThat(study.run(0))
        .contains("rows of earlier/nodes are missing", "every run is already finished");

    assertThat(study.run(0, "--set=tissue.diffusion=[0.0003 cm2/ms, 0.0004 cm2/ms]"))
        .contains("running again, because rows or files are lost: 2 runs");

    assertThat(study.query("SELECT count(*) FROM 'nodes/*.parquet'"))
        .containsExactly(List.of(4L * 81));
  }

  /** With this setting Spark drops its broadcasts while the driver still needs their gate. */
  @Test
  @Tag("slow")
  void aStudyEndsThoughSparkCollectsItsBroadcasts() throws IOException {
    Files.writeString(
        folder.resolve("study.yaml"),
        """
        scenario:
          mesh: {type: box, size: [1 mm], spacing: 0.2 mm}
          tissue: {model: maccannell2007, diffusion: 0.001 cm^2/ms}
          stimuli: {s1: {where: {x: [0 mm, 0.4 mm]}, duration: 1 ms, amplitude: 20 pA/pF}}
          duration: 2 ms
          record: {probes: {p: [0 mm]}}
        sample:
          count: 400
          paths:
            stimuli.s1.amplitude: {type: uniform, min: 10 pA/pF, max: 30 pA/pF}
        """);

    assertThat(new StoredStudy(folder).run(0, "--conf", "spark.cleaner.periodicGC.interval=1s"))
        .contains("400 of 400 runs finished", "Report: ");
  }

  private static void damage(Path file, boolean delete) throws IOException {
    if (delete) {
      Files.delete(file);
    } else {
      Files.write(file, Arrays.copyOf(Files.readAllBytes(file), 100));
    }
  }
}
