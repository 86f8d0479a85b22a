package org.daeti.spark;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import org.daeti.spark.folder.Claim;
import org.daeti.spark.folder.Inventory;
import org.daeti.table.Table;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * An output folder of format 2: four runs, and two more under {@code earlier/}. The fixture is
 * never regenerated. If a test here fails, mend the code or write a migration.
 */
class Version2FolderTest {
  @TempDir Path folder;

  @Test
  void everyRowIsReadAndTheSameStudyRecomputesNothing() throws Exception {
    StoredStudy study = StoredStudy.ofFormat(2, folder);
    for (String table : Version1FolderTest.TABLES) {
      long rows = study.results().rows(Table.valueOf(table.toUpperCase(Locale.ROOT))).count();
      assertThat(study.query("FROM '" + table + "/*.parquet'"))
          .as(table)
          .isNotEmpty()
          .hasSize((int) rows);
    }
    String sql = "SELECT run_id, wall_s, results_version FROM 'runs/*.parquet'";
    List<List<Object>> runs = study.query(sql);
    var counts = study.rowCounts();

    assertThat(study.run(0)).contains("every run is already finished").doesNotContain("missing");

    assertThat(study.query(sql)).isEqualTo(runs).allMatch(run -> run.get(2).equals(2L));
    assertThat(study.rowCounts()).isEqualTo(counts);
  }

  /** Neither loss can be inferred: the file still ends well, and the manifest is not the run's. */
  @Test
  void theReceiptsAreRead() throws Exception {
    StoredStudy study = StoredStudy.ofFormat(2, folder);
    Files.writeString(study.file("files/664d30d0f03aec62/maps.vtu"), "</VTKFile>\n");
    Files.delete(study.file("earlier/ecg"));

    try (Claim claim = study.claim()) {
      assertThat(String.join("\n", new Inventory(claim).findings()))
          .contains(
              "maps.vtu is missing or damaged for 1 run",
              "rows of earlier/ecg are missing for 2 runs");
    }
  }
}
