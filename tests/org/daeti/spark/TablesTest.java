package org.daeti.spark;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.spark.sql.SparkSession;
import org.daeti.cli.Invocation;
import org.daeti.spark.folder.StoredResults;
import org.daeti.table.Detail;
import org.daeti.table.Table;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** One finished study, as its readers see it. */
class TablesTest {
  @TempDir static Path folder;

  @BeforeAll
  static void runAStudy() throws IOException {
    Path study =
        TinyStudy.write(
            folder,
            "sweep: {solver.method: [daeti, ost], tissue.diffusion: [0.001 cm2/ms, 0.002 cm2/ms]}",
            "reference: {solver.method: ost}",
            "replicates: [tissue.diffusion]");
    Invocation run = Invocation.of("run", study, "--out", results());
    assertThat(run.exitCode()).as(run.err()).isZero();
    assertThat(run.out()).contains("cv_cm_per_ms", "speedup", "ci95_low");
  }

  @Test
  void theManualsDuckDbExamplesRun() throws Exception {
    assertThat(examples("DuckDB")).isNotEmpty();
    for (String sql : examples("DuckDB")) {
      assertThat(DuckDb.query(folder, sql)).as(sql).isNotEmpty();
    }
  }

  @Test
  void theManualsSparkExampleRuns() throws IOException {
    SparkSettings settings =
        new SparkSettings("local", null, Map.of("spark.sql.warehouse.dir", folder + "/warehouse"));
    try (Cluster cluster = new Cluster(settings.toConf("test", settings.share(1, 1)), true)) {
      SparkSession spark =
          SparkSession.builder().sparkContext(cluster.context().sc()).getOrCreate();
      String sql = examples("Spark").get(0).replace("`results", "`" + results());

      assertThat(spark.sql(sql).collectAsList())
          .extracting(row -> row.<Long>getAs("activated"))
          .containsExactly(41L, 41L, 41L, 41L);
    }
  }

  @Test
  void theManualNamesEveryColumn() throws IOException {
    StoredResults results = StoredResults.open(results().toString());
    List<String> axes = results.manifest().axes().stream().map(a -> a.column()).toList();
    Stream<String> columns =
        Stream.concat(
                Stream.of(Table.RUNS, Table.ERRORS, Table.SUMMARY).map(results::columns),
                Detail.ALL.stream().filter(d -> d.table() != Table.COMPARANDS).map(Detail::columns))
            .flatMap(List::stream)
            .map(column -> column.name());
    String manual = manual();

    assertThat(columns.filter(name -> !axes.contains(name) && !manual.contains("`" + name + "`")))
        .isEmpty();
  }

  @Test
  void showPrintsWhatDuckDbReads() throws Exception {
    JsonNode runs =
        new ObjectMapper().readTree(Invocation.of("show", results(), "--format", "json").out());
    Invocation nodes = Invocation.of("show", results(), "NODES", "--format", "csv");

    assertThat(runs.findValues("cv_cm_per_ms").stream().map(v -> List.<Object>of(v.asDouble())))
        .containsExactlyElementsOf(
            DuckDb.query(folder, "SELECT cv_cm_per_ms FROM 'results/runs/*.parquet'"));
    assertThat(nodes.out().lines())
        .startsWith("run_id,node,x_cm,y_cm,z_cm,cell_type,lat_ms,apd90_ms")
        .hasSize(1 + 4 * TinyStudy.NODES);
    assertThat(Invocation.of("show", results()).err()).contains("4 of 4 runs finished", "summary");
  }

  @Test
  void anAlignedTableSaysWhichRunEachRowIsOf() {
    assertThat(Invocation.of("show", results(), "probes").out().replaceAll(" +", " ").lines())
        .satisfiesExactly(
            head ->
                assertThat(head)
                    .startsWith("run_id solver_method tissue_diffusion_cm2_per_ms probe beat "),
            row -> assertThat(row).contains(" daeti 0.001 center 1 "),
            row -> assertThat(row).contains(" daeti 0.002 center 1 "),
            row -> assertThat(row).contains(" ost 0.001 center 1 "),
            row -> assertThat(row).contains(" ost 0.002 center 1 "));
  }

  @Test
  void showSaysWhatIsMissing() {
    assertThat(Invocation.of("show", results(), "probe").err()).contains("did you mean 'probes'");
    assertThat(Invocation.of("show", results(), "ecg").err()).contains("record.ecg");
    assertThat(Invocation.of("show", folder).exitCode()).isEqualTo(2);
    assertThat(Invocation.of("show", folder.resolve("nowhere")).err()).contains("does not exist");
  }

  @Test
  void theFolderHoldsAManifestAndNoLitter() throws IOException {
    JsonNode manifest = new ObjectMapper().readTree(results().resolve("manifest.json").toFile());

    assertThat(manifest.get("format_version").asInt()).isEqualTo(2);
    assertThat(manifest.at("/pipeline/name").asText()).isEqualTo("tiny");
    assertThat(Files.readString(results().resolve("spark.log"))).contains("Running Spark version");
    try (Stream<Path> files = Files.walk(results())) {
      assertThat(files.filter(Files::isRegularFile).map(file -> file.getFileName().toString()))
          .allMatch(
              name ->
                  name.matches("part-.*\\.parquet|maps.vtu|manifest.json|spark.log|report.html"));
    }
  }

  private static Path results() {
    return folder.resolve("results");
  }

  private static String manual() throws IOException {
    return Files.readString(Path.of("docs/tables.md"));
  }

  /** The SQL blocks under a heading of the manual. */
  private static List<String> examples(String heading) throws IOException {
    String section = manual().split("### " + heading + "\n", 2)[1].split("\n##", 2)[0];
    return Pattern.compile("(?s)```sql\n(.*?)```")
        .matcher(section)
        .results()
        .map(m -> m.group(1))
        .toList();
  }
}
