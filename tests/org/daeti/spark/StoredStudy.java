package org.daeti.spark;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.daeti.cli.Invocation;
import org.daeti.input.InputFiles;
import org.daeti.pipeline.Pipeline;
import org.daeti.pipeline.StudyPlan;
import org.daeti.spark.folder.Claim;
import org.daeti.spark.folder.Layout;
import org.daeti.spark.folder.StoredResults;
import org.daeti.spark.folder.Transaction;
import org.daeti.table.Table;
import org.daeti.table.TableRow;

/** A folder with {@code study.yaml} and its {@code results}, as the frozen fixtures are. */
record StoredStudy(Path root) {
  /** A copy of the fixture of a format version. */
  static StoredStudy ofFormat(int version, Path to) throws IOException {
    copy(Path.of("tests/version-" + version + "/folder"), to);
    return new StoredStudy(to);
  }

  static void copy(Path from, Path to) throws IOException {
    try (Stream<Path> files = Files.walk(from)) {
      for (Path file : files.filter(Files::isRegularFile).toList()) {
        Path copy = to.resolve(from.relativize(file));
        Files.createDirectories(copy.getParent());
        Files.copy(file, copy);
      }
    }
  }

  Path out() {
    return root.resolve("results");
  }

  StudyPlan plan() {
    return Pipeline.read(root.resolve("study.yaml").toString(), InputFiles.local()).study(1L << 30);
  }

  StoredResults results() {
    return StoredResults.open(out().toString());
  }

  Claim claim() {
    StoredResults results = results();
    return Claim.of(results.folder(), results.manifest(), note -> {});
  }

  /** Gives the standard error. */
  String run(int exitCode, String... options) {
    Stream<Object> command =
        Stream.of("run", root.resolve("study.yaml"), "--out", out(), "--master", "local[1]");
    return expect(exitCode, Stream.concat(command, Stream.of(options)).toArray());
  }

  static String expect(int exitCode, Object... args) {
    Invocation command = Invocation.of(args);
    assertThat(command.exitCode()).as(command.err()).isEqualTo(exitCode);
    return command.err();
  }

  List<List<Object>> query(String sql) throws SQLException {
    return DuckDb.query(out(), sql);
  }

  /** The rows of each run in each table, as another program counts them. */
  Map<String, Object> rowCounts() throws SQLException {
    Map<String, Object> counts = new TreeMap<>();
    for (Table table : Table.values()) {
      if (table != Table.SUMMARY && table != Table.CONVERGENCE) {
        String path = Layout.folder(table, Layout.Shelf.CURRENT);
        counts.put(
            path,
            query("SELECT run_id, count(*) FROM '" + path + "/*.parquet' GROUP BY 1 ORDER BY 1"));
      }
    }
    return counts;
  }

  /** The first table file in a folder, or else the path itself. */
  Path file(String path) throws IOException {
    Path place = out().resolve(path);
    if (!Files.isDirectory(place)) {
      return place;
    }
    try (Stream<Path> files = Files.list(place)) {
      return files.sorted().findFirst().orElseThrow();
    }
  }

  /** Makes a table look as another daeti would have written it. */
  void rewrite(Table table, UnaryOperator<TableRow> edit) {
    List<TableRow> rows = results().rows(table).map(edit).toList();
    try (Claim claim = claim();
        Transaction change = claim.beginChange()) {
      change.remove(Layout.files(claim.folder(), table, Layout.Shelf.CURRENT));
      change.add(Layout.newPart(table, Layout.Shelf.CURRENT, 0), rows.get(0).columns(), rows);
      change.commit();
    }
  }
}
