package org.daeti.spark;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.daeti.cli.Invocation;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.FieldSource;

/**
 * An output folder as the first release wrote it: four runs, and two more under {@code earlier/}.
 *
 * <p>The fixture is never regenerated, since users have such folders. If a test here fails, mend
 * the code or write a migration. A new format version gets a fixture of its own beside this one.
 */
class Version1FolderTest {
  private static final Path FROZEN = Path.of("tests/version-1/folder").toAbsolutePath();

  static final List<String> TABLES =
      List.of(
          "runs",
          "probes",
          "traces",
          "stimuli",
          "diffusion",
          "ecg",
          "singularities",
          "nodes",
          "errors",
          "summary");

  @TempDir Path folder;

  @BeforeEach
  void copyTheFixture() throws IOException {
    StoredStudy.copy(FROZEN, folder);
  }

  @ParameterizedTest
  @FieldSource("TABLES")
  void showPrintsEveryCell(String table) throws Exception {
    Invocation show = succeed("show", folder.resolve("results"), table, "--format", "json");
    List<String> columns = frozenColumns(table);
    List<List<Object>> shown = new ArrayList<>();
    for (JsonNode row : new ObjectMapper().readTree(show.out())) {
      shown.add(columns.stream().map(row::get).map(Version1FolderTest::cell).toList());
    }

    assertThat(shown).isNotEmpty().isEqualTo(rows(FROZEN, "results", table));
  }

  @Test
  void theReportWarnsOfTheOlderResultsAlone() throws IOException {
    assertThat(succeed("report", folder.resolve("results")).err().lines())
        .singleElement()
        .asString()
        .contains("are of version 1", "--recompute");
    assertThat(Files.readString(folder.resolve("results/report.html")))
        .contains("multirate", "are of version 1");
  }

  @Test
  void theSameStudyRecomputesNothing() throws Exception {
    assertThat(run().err()).contains("every run is already finished");
    for (String table : TABLES) {
      assertThat(rows(folder, "results", table))
          .as(table)
          .isEqualTo(rows(FROZEN, "results", table));
    }
    assertThat(
            DuckDb.query(folder, "SELECT DISTINCT results_version FROM 'results/runs/*.parquet'"))
        .containsExactly(List.of(1L));
    assertThat(Files.readString(folder.resolve("results/manifest.json")))
        .contains("\"format_version\" : 2");
  }

  @Test
  void aWiderSweepKeepsEveryRunAndComparesNewRunsWithThem() throws SQLException {
    Invocation run =
        run(
            "--set=solver.method=[daeti, multirate, ostar]",
            "--set=tissue.diffusion=[0.0002 cm2/ms, 0.0003 cm2/ms, 0.0004 cm2/ms]");

    assertThat(run.err())
        .contains("3 scenarios to run (6 already finished)", "mixes results of versions 1 and");
    assertThat(succeed("show", folder.resolve("results")).out()).contains("results_version");
    for (String table : TABLES.subList(0, TABLES.indexOf("errors"))) {
      assertThat(rows(folder, "results", table))
          .as(table)
          .containsAll(rows(FROZEN, "results", table))
          .containsAll(rows(FROZEN, "results/earlier", table));
    }
    assertThat(DuckDb.query(folder, "SELECT e_lat < 0.05 FROM 'results/errors/*.parquet'"))
        .hasSize(6)
        .containsOnly(List.of(true));
  }

  private Invocation run(String... options) {
    return succeed(
        Stream.concat(
                Stream.of("run", folder.resolve("study.yaml"), "--out", folder.resolve("results")),
                Stream.of(options))
            .toArray());
  }

  private static Invocation succeed(Object... args) {
    Invocation command = Invocation.of(args);
    assertThat(command.exitCode()).as(command.err()).isZero();
    return command;
  }

  /** In the fixture's columns alone, since later releases may add some. */
  private static List<List<Object>> rows(Path root, String shelf, String table)
      throws SQLException {
    String columns =
        frozenColumns(table).stream().collect(Collectors.joining("\", \"", "\"", "\""));
    return DuckDb.query(root, "SELECT %s FROM '%s/%s/*.parquet'".formatted(columns, shelf, table));
  }

  private static List<String> frozenColumns(String table) throws SQLException {
    return DuckDb.query(FROZEN, "DESCRIBE FROM 'results/" + table + "/*.parquet'").stream()
        .map(column -> (String) column.get(0))
        .toList();
  }

  private static Object cell(JsonNode value) {
    if (value.isNumber()) {
      return value.isIntegralNumber() ? (Object) value.asLong() : (Object) value.asDouble();
    }
    return value.isBoolean() ? (Object) value.asBoolean() : value.textValue();
  }
}
