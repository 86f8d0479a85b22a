package org.daeti.cli;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.daeti.input.BadInputException;
import org.daeti.input.Names;
import org.daeti.pipeline.StudyPlan;
import org.daeti.spark.SparkLog;
import org.daeti.spark.folder.StoredResults;
import org.daeti.table.Column;
import org.daeti.table.Table;
import org.daeti.table.TableRow;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "show",
    description = "Print the results in an output folder, also of a study that is unfinished.",
    footer = {
      "Examples:",
      "  daeti show results",
      "  daeti show results traces --format csv > traces.csv"
    })
final class ShowCommand extends Subcommand {
  /** Aligning needs all rows in memory, and nobody reads more. */
  private static final int MAX_ALIGNED_ROWS = 20_000;

  private static final List<Table> TABLES =
      Arrays.stream(Table.values()).filter(table -> table != Table.COMPARANDS).toList();

  private static final List<String> NAMES = TABLES.stream().map(Table::toString).toList();

  static final class TableNames implements Iterable<String> {
    @Override
    public Iterator<String> iterator() {
      return NAMES.iterator();
    }
  }

  @Parameters(index = "0", paramLabel = "DIR", description = "The --out folder of a run.")
  private String location = "";

  @Parameters(
      index = "1",
      arity = "0..1",
      paramLabel = "TABLE",
      completionCandidates = TableNames.class,
      description =
          "${COMPLETION-CANDIDATES}."
              + " Default: the main columns of runs; with csv or json, all of them.")
  private @Nullable String tableName;

  @Option(
      names = "--format",
      paramLabel = "FORMAT",
      description = "table (the default), csv or json.")
  private Format format = Format.TABLE;

  @Override
  public Integer call() {
    Table table = tableName == null ? Table.RUNS : named(tableName);
    SparkLog.silence();
    StoredResults results = StoredResults.open(location);
    Overview overview = new Overview(results);
    overview.warnings().forEach(this::warn);
    // A script must not take what is left of a table for the whole.
    int exitCode = results.losses().isEmpty() ? DONE : OTHER_FAULT;
    if (tableName == null && format == Format.TABLE) {
      overview.print(MAX_ALIGNED_ROWS, out());
      List<Table> held = TABLES.stream().filter(t -> !results.columns(t).isEmpty()).toList();
      err().println(overview.state() + ". Tables: " + held.toString().replaceAll("[\\[\\]]", ""));
      return exitCode;
    }
    if (!overview.isComplete()) {
      warn(overview.state());
    }
    List<Column> columns = results.columns(table);
    if (columns.isEmpty() && exitCode == DONE) {
      warn("this study has no rows in " + table + whyEmpty(table));
    }
    try (Stream<TableRow> rows = results.rows(table)) {
      if (format == Format.TABLE && table != Table.RUNS && columns.contains(Column.RUN_ID)) {
        printLabelled(columns, rows, results);
      } else {
        print(columns, rows);
      }
    }
    return exitCode;
  }

  /** People know a run by its variant and its axes, so these follow its id. */
  private void printLabelled(List<Column> columns, Stream<TableRow> rows, StoredResults results) {
    Set<String> labels = new HashSet<>();
    results.manifest().axes().forEach(axis -> labels.add(axis.column()));
    if (results.runs().stream().anyMatch(run -> run.get(StudyPlan.VARIANT) != null)) {
      labels.add(StudyPlan.VARIANT);
    }
    List<Column> shown = new ArrayList<>(columns);
    shown.addAll(
        1, results.columns(Table.RUNS).stream().filter(c -> labels.contains(c.name())).toList());
    Map<String, TableRow> runs = new HashMap<>();
    results.runs().forEach(run -> runs.put(run.runId(), run));
    print(shown, rows.map(row -> row.and(Objects.requireNonNull(runs.get(row.runId())))));
  }

  private void print(List<Column> columns, Stream<TableRow> rows) {
    Stream<TableRow> shown = rows;
    if (format == Format.TABLE) {
      List<TableRow> first = rows.limit(MAX_ALIGNED_ROWS + 1).toList();
      if (first.size() > MAX_ALIGNED_ROWS) {
        warn("only the first " + MAX_ALIGNED_ROWS + " rows are shown; --format csv prints all");
      }
      shown = first.stream().limit(MAX_ALIGNED_ROWS);
    }
    Stream<List<@Nullable Object>> cells = shown.map(row -> row.as(columns).cells());
    @SuppressWarnings("StreamToIterable") // Printing passes over the rows once.
    Iterable<List<@Nullable Object>> once = cells::iterator;
    format.print(columns.stream().map(Column::name).toList(), once, out());
  }

  private static Table named(String name) {
    return TABLES.stream()
        .filter(table -> table.toString().equals(name.toLowerCase(Locale.ROOT)))
        .findFirst()
        .orElseThrow(
            () ->
                new BadInputException(
                    "there is no table '%s'; %s".formatted(name, Names.hint(name, NAMES))));
  }

  private static String whyEmpty(Table table) {
    return switch (table) {
      case ERRORS -> "; they need a reference, and all runs to have ended";
      case SUMMARY -> "; they need replicates or a sample, and all runs to have ended";
      case CONVERGENCE ->
          "; they need runs that differ only in their spacing or step, and all runs to have ended"
              + " (for a folder of the first release, repeat its daeti run)";
      case NODES -> "; they need record.maps";
      case ECG -> "; they need record.ecg";
      case PROBES, TRACES -> "; they need record.probes";
      default -> "";
    };
  }
}
