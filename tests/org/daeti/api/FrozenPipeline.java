package org.daeti.api;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.math.BigDecimal;
import java.math.MathContext;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.daeti.input.InputFiles;
import org.daeti.pipeline.Pipeline;
import org.daeti.pipeline.Run;

/**
 * A pipeline as a release shipped it, and what that release made of it.
 *
 * <ul>
 *   <li>{@code NAME.yaml} is the pipeline, and {@code NAME.ids} the ids of its runs.
 *   <li>{@code NAME.small} shrinks it, with one override on each line.
 *   <li>{@code NAME.tsv} holds the small study's results: run id, table, column and values.
 * </ul>
 */
record FrozenPipeline(Path folder, String name) {
  private static final List<String> TABLES =
      List.of(
          "runs",
          "errors",
          "probes",
          "traces",
          "stimuli",
          "diffusion",
          "ecg",
          "singularities",
          "nodes");

  private static final Set<String> OF_THE_MACHINE =
      Set.of(
          "wall_s",
          "setup_s",
          "solve_s",
          "reaction_s",
          "diffusion_s",
          "speedup",
          "threads",
          "kernel");

  /** A column with more rows than this is kept as a digest. */
  private static final int MOST_VALUES = 12;

  private static final long HEAP = 8_000_000_000L;

  /** One run's share of a column. */
  record Place(String runId, String table, String column) {
    @Override
    public String toString() {
      return String.join("\t", runId, table, column);
    }
  }

  /**
   * Writes the ids and results of a new release's fixtures: the folder, then the pipelines' names.
   * It refuses to overwrite any.
   */
  public static void main(String[] args) throws IOException {
    for (String name : List.of(args).subList(1, args.length)) {
      FrozenPipeline pipeline = new FrozenPipeline(Path.of(args[0]), name);
      pipeline.create(".ids", pipeline.ids());
      pipeline.create(
          ".tsv",
          pipeline.results().entrySet().stream()
              .map(entry -> entry.getKey() + "\t" + entry.getValue())
              .toList());
    }
  }

  List<String> frozenIds() throws IOException {
    return Files.readAllLines(file(".ids"));
  }

  /** The ids that this build gives the runs at full size. */
  List<String> ids() {
    return Pipeline.read(file(".yaml").toString(), InputFiles.local()).study(HEAP).runs().stream()
        .map(Run::id)
        .toList();
  }

  Map<Place, String> frozenResults() throws IOException {
    Map<Place, String> values = new LinkedHashMap<>();
    for (String line : Files.readAllLines(file(".tsv"))) {
      String[] parts = line.split("\t", 4);
      values.put(new Place(parts[0], parts[1], parts[2]), parts[3]);
    }
    return values;
  }

  /** What this build measures in the small study. */
  Map<Place, String> results() throws IOException {
    Study study = Study.read(file(".yaml")).threads(1);
    for (String override : Files.readAllLines(file(".small"))) {
      String[] parts = override.split("=", 2);
      study = study.set(parts[0], parts[1]);
    }
    Results results = study.run();
    Map<Place, String> values = new LinkedHashMap<>();
    for (String table : TABLES) {
      results.table(table).stream()
          .collect(
              Collectors.groupingBy(
                  row -> row.text("run_id"), LinkedHashMap::new, Collectors.toList()))
          .forEach(
              (id, rows) -> {
                for (String column : rows.get(0).columns()) {
                  if (!column.equals("run_id") && !OF_THE_MACHINE.contains(column)) {
                    values.put(new Place(id, table, column), describe(rows, column));
                  }
                }
              });
    }
    return values;
  }

  private static String describe(List<Row> rows, String column) {
    String all = rows.stream().map(row -> exact(row.get(column))).collect(Collectors.joining("\t"));
    return rows.size() <= MOST_VALUES ? all : rows.size() + " rows, digest " + digest(all);
  }

  /** Numbers are not left to {@code Double.toString}, whose digits differ between JDKs. */
  private static String exact(Object cell) {
    return cell instanceof Double number && number != 0
        ? new BigDecimal(number).round(new MathContext(17)).stripTrailingZeros().toPlainString()
        : String.valueOf(cell).replace("\n", "\\n");
  }

  private static String digest(String text) {
    try {
      byte[] hash = MessageDigest.getInstance("SHA-256").digest(text.getBytes(UTF_8));
      return HexFormat.of().formatHex(hash, 0, 8);
    } catch (NoSuchAlgorithmException e) {
      throw new AssertionError(e);
    }
  }

  private void create(String suffix, List<String> lines) throws IOException {
    Files.write(file(suffix), lines, StandardOpenOption.CREATE_NEW);
  }

  private Path file(String suffix) {
    return folder.resolve(name + suffix);
  }

  @Override
  public String toString() {
    return name;
  }
}
