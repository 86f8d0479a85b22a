package org.daeti.spark;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.daeti.cli.Invocation;
import org.daeti.spark.Processes.Child;
import org.daeti.spark.folder.StoredResults;
import org.daeti.table.TableRow;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A driver in a process of its own meets what ends a night's study early. */
@Tag("slow")
class MishapIT {
  private static final int RUNS = 60;

  @RegisterExtension final Processes processes = new Processes();
  @TempDir Path folder;
  private Path daeti;
  private Path study;
  private Path out;

  @BeforeEach
  void writeAStudy() throws Exception {
    daeti = Processes.install(folder.resolve("home"));
    study = TinyStudy.write(folder, "sweep: {duration: {from: 61 ms, to: 120 ms, step: 1 ms}}");
    out = folder.resolve("out");
  }

  /** It is resumed without Spark if it began with it, and the other way round. */
  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void aKilledDriverLosesNoFinishedRunAndBlocksNoResume(boolean onSpark) throws Exception {
    Map<String, String> oneCore = Map.of("DAETI_JAVA_OPTS", "-XX:ActiveProcessorCount=1");
    Child driver =
        processes.start(folder, oneCore, daeti, "run", study, "--out", out, way(onSpark));
    driver.until(() -> Processes.committed(out) >= 5);
    driver.process().destroyForcibly().waitFor();

    Invocation show = Invocation.of("show", out);
    assertThat(show.err()).contains("was stopped and can be resumed");
    List<TableRow> finished = StoredResults.open(out.toString()).runs();
    // The longest runs went first.
    assertThat(finished)
        .hasSizeBetween(5, RUNS - 1)
        .allMatch(run -> run.number("duration_ms") > 120 - finished.size())
        .allMatch(run -> show.out().contains(run.runId()));

    assertResumes(finished, !onSpark);
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void aFullOrReadOnlyDiskGivesAClearErrorAndLosesNoFinishedRun(boolean onSpark) throws Exception {
    // Permissions do not stop root, so the disk is a small one that only these processes see.
    Files.createDirectory(folder.resolve("disk"));
    String mount = "unshare --map-root-user --mount mount -t tmpfs tmpfs disk";
    assumeTrue(
        processes.start(folder, Map.of(), "sh", "-c", mount).process().waitFor() == 0,
        "this system lets no process mount a disk of its own");
    String script =
        """
        mount -t tmpfs -o size=400k tmpfs disk
        "$0" run tiny.yaml --out disk/out "$1" 2>full.txt; echo $?
        mount -o remount,ro disk
        "$0" run tiny.yaml --out disk/out "$1" 2>read-only.txt; echo $?
        cp -R disk/out out
        """;
    Child shell =
        processes.start(
            folder,
            Map.of(),
            "unshare",
            "--map-root-user",
            "--mount",
            "sh",
            "-c",
            script,
            daeti,
            way(onSpark));

    assertThat(shell.exits(0).out().lines()).containsExactly("3", "2");
    assertThat(Files.readString(folder.resolve("full.txt")))
        .contains("cannot write to", "No space left on device", "Finished runs are kept")
        .doesNotContain("Exception", "\tat ");
    assertThat(Files.readString(folder.resolve("read-only.txt")))
        .contains("cannot write to", "Read-only file system")
        .hasLineCount(1);
    List<TableRow> finished = StoredResults.open(out.toString()).runs();
    assertThat(finished)
        .hasSizeBetween(1, RUNS - 1)
        .allMatch(run -> "ok".equals(run.get("status")));

    assertResumes(finished, false);
  }

  /** An option that asks for Spark, or one that does not. */
  private static String way(boolean onSpark) {
    return onSpark ? "--master=local[*]" : "--threads=1";
  }

  /** The finished runs keep their rows, timings included, and all is as if nothing had happened. */
  private void assertResumes(List<TableRow> finished, boolean onSpark) {
    Invocation resume = Invocation.of("run", study, "--out", out, way(onSpark));
    assertThat(resume.exitCode()).as(resume.err()).isZero();
    assertThat(resume.err())
        .contains("(" + finished.size() + " already finished)")
        .doesNotContain("waiting");
    StoredResults results = StoredResults.open(out.toString());
    assertThat(results.runs()).hasSize(RUNS).containsAll(finished);

    Path undisturbed = folder.resolve("undisturbed");
    assertThat(Invocation.of("run", study, "--out", undisturbed).exitCode()).isZero();
    assertThat(TinyStudy.values(results))
        .isEqualTo(TinyStudy.values(StoredResults.open(undisturbed.toString())));
  }
}
