package org.daeti.report;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.daeti.cli.Invocation;
import org.daeti.spark.folder.StoredResults;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ReportTest {
  @TempDir Path folder;

  @Test
  void isRemadeFromAMovedFolderAndOutlivesADamagedFile() throws IOException {
    assertThat(Studies.run(folder, Studies.CABLE).exitCode()).isZero();
    Path moved = Files.move(folder.resolve("out"), folder.resolve("moved here"));
    Path page = moved.resolve(Report.FILE);
    String first = Files.readString(page);
    Files.delete(page);
    Files.delete(folder.resolve("cell.mmt"));

    Invocation again = Invocation.of("report", moved);
    assertThat(again.exitCode()).isZero();
    assertThat(again.out()).contains(page.toString());
    assertThat(Files.readString(page).equals(first)).isTrue();

    String run = StoredResults.open(moved.toString()).runs().get(0).runId();
    Files.writeString(moved.resolve("files/" + run + "/maps.vtu"), "<VTKFile");
    Invocation damaged = Invocation.of("report", moved);
    assertThat(damaged.exitCode()).isEqualTo(3);
    assertThat(damaged.err()).contains("\"Maps\"", run + "/maps.vtu");
    assertThat(Files.readString(page)).contains("could not be made", "Error against cost");
  }

  @Test
  void aReportThatCannotBeWrittenFailsNoRun() throws IOException {
    assertThat(Studies.run(folder, Studies.CABLE).exitCode()).isZero();
    Path page = folder.resolve("out").resolve(Report.FILE);
    Files.delete(page);
    Files.writeString(Files.createDirectory(page).resolve("notes.txt"), "mine");

    Invocation run = Studies.run(folder, Studies.CABLE);

    assertThat(run.exitCode()).isZero();
    assertThat(run.err()).contains("warning: report.html was not written");
    assertThat(StoredResults.open(folder.resolve("out").toString()).runs()).hasSize(4);
    assertThat(page.resolve("notes.txt")).hasContent("mine");
  }

  @Test
  void aFolderWithoutAStudyIsRefused() {
    Invocation report = Invocation.of("report", folder);

    assertThat(report.exitCode()).isEqualTo(2);
    assertThat(report.err()).contains("give the --out folder");
    assertThat(folder).isEmptyDirectory();
  }

  @Test
  void aHistogramCountsEveryValueOnce() {
    double[] values = {0, 0.5, 1, 3.5, 6, Double.NaN};

    double[] edges = Histograms.edges(values);

    assertThat(edges).containsExactly(0, 1, 2, 3, 4, 5, 6);
    assertThat(Histograms.counts(values, edges)).containsExactly(2, 1, 0, 1, 0, 1, 0);
  }
}
