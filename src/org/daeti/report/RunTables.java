package org.daeti.report;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.daeti.report.page.Block;
import org.daeti.study.VersionWarnings;
import org.daeti.table.RunRows;
import org.daeti.table.TableRow;
import org.jspecify.annotations.Nullable;

/** The table of all runs, and those of their failures and warnings. */
final class RunTables {
  private static final int MOST_RUNS = 20_000;
  private static final int MOST_MESSAGES = 500;
  private static final int NAMED_RUNS = 3;

  private RunTables() {}

  static List<Block> runs(Runs runs) {
    if (runs.all().isEmpty()) {
      return List.of();
    }
    List<Quantity> columns = new ArrayList<>();
    runs.drawn().forEach(factor -> columns.add(factor.quantity()));
    if (runs.finished().size() < runs.all().size()) {
      columns.add(new Quantity("status", "Status", ""));
    }
    columns.addAll(runs.measurements());
    Quantity.EVENTS.stream()
        .filter(event -> runs.all().stream().anyMatch(run -> event.of(run) == 1))
        .forEach(columns::add);
    columns.addAll(Quantity.ERRORS);
    columns.addAll(List.of(Quantity.SPEEDUP, Quantity.SOLVE, Quantity.STEP, Quantity.NODES));
    if (runs.all().stream().map(RunRows::resultsVersion).distinct().count() > 1) {
      columns.add(new Quantity("results_version", "Results version", ""));
    }
    columns.add(new Quantity("run_id", "Run", ""));
    String caption =
        runs.censored()
            + (runs.all().size() > MOST_RUNS ? " Only the first " + MOST_RUNS + " runs." : "");
    List<TableRow> shown = runs.all().stream().limit(MOST_RUNS).toList();
    return List.of(table("All runs", caption.strip(), runs.factors(), columns, shown));
  }

  static List<Block> problems(Runs runs) {
    List<Block> blocks = new ArrayList<>();
    int planned = runs.results().manifest().runs();
    if (runs.all().size() < planned) {
      blocks.add(
          new Block.Alert(
              String.format(
                  Locale.ROOT,
                  "%,d of %,d runs have ended: the study is still running, or was stopped and"
                      + " can be resumed. Errors and statistics come once all have ended.",
                  runs.all().size(),
                  planned)));
    }
    Stream.concat(runs.results().losses().stream(), VersionWarnings.of(runs.all()).stream())
        .forEach(warning -> blocks.add(new Block.Alert("Warning: " + warning + ".")));
    addMessages(
        runs,
        "error",
        "Failed runs",
        "They are in no figure; running the study again tries them again.",
        blocks);
    addMessages(runs, "warnings", "Warnings", "", blocks);
    return blocks;
  }

  /** The factors of some rows, then those of the quantities that any of them has. */
  static Block table(
      String title,
      String caption,
      List<VariedPath> factors,
      List<Quantity> wanted,
      List<TableRow> rows) {
    List<Quantity> columns =
        Stream.concat(factors.stream().map(VariedPath::quantity), wanted.stream())
            .filter(quantity -> rows.stream().anyMatch(row -> row.get(quantity.column()) != null))
            .toList();
    List<List<@Nullable Object>> cells = new ArrayList<>();
    for (TableRow row : rows) {
      cells.add(columns.stream().<@Nullable Object>map(column -> column.shownIn(row)).toList());
    }
    return new Block.Rows(title, caption, columns.stream().map(Quantity::label).toList(), cells);
  }

  /** What many runs say is said once. */
  private static void addMessages(
      Runs runs, String column, String title, String caption, List<Block> blocks) {
    Map<String, List<TableRow>> byText = new LinkedHashMap<>();
    for (TableRow run : runs.all()) {
      Stream.ofNullable(run.text(column))
          .flatMap(text -> column.equals("warnings") ? text.lines() : Stream.of(text))
          .forEach(text -> byText.computeIfAbsent(text, unused -> new ArrayList<>()).add(run));
    }
    List<List<@Nullable Object>> rows = new ArrayList<>();
    byText.entrySet().stream()
        .limit(MOST_MESSAGES)
        .forEach(
            e -> rows.add(List.of(e.getKey(), e.getValue().size(), names(runs, e.getValue()))));
    if (!rows.isEmpty()) {
      int more = byText.size() - rows.size();
      blocks.add(
          new Block.Rows(
              title,
              caption + (more > 0 ? " The runs table has " + more + " more messages." : ""),
              List.of("Message", "Runs", "Which"),
              rows));
    }
  }

  private static String names(Runs runs, List<TableRow> affected) {
    if (affected.size() == runs.all().size()) {
      return "all";
    }
    return affected.stream()
            .limit(NAMED_RUNS)
            .map(run -> runs.label(run) + " (" + run.runId() + ")")
            .collect(Collectors.joining("\n"))
        + (affected.size() > NAMED_RUNS ? "\nand " + (affected.size() - NAMED_RUNS) + " more" : "");
  }
}
