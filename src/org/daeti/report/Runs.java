package org.daeti.report;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.daeti.scenario.record.RunSummary;
import org.daeti.spark.folder.Folder;
import org.daeti.spark.folder.Manifest;
import org.daeti.spark.folder.StoredResults;
import org.daeti.table.Table;
import org.daeti.table.TableRow;

/**
 * A study's runs, each with its errors against the reference, and the ways in which they differ.
 */
final class Runs {
  private final StoredResults results;
  private final List<TableRow> all;
  private final List<TableRow> finished;
  private final List<VariedPath> groups = new ArrayList<>();
  private final List<VariedPath> replicates = new ArrayList<>();
  private final List<VariedPath> drawn = new ArrayList<>();

  Runs(StoredResults results) {
    this.results = results;
    Map<String, TableRow> errors = new HashMap<>();
    results.rows(Table.ERRORS).forEach(row -> errors.put(row.runId(), row));
    all =
        results.runs().stream()
            .map(run -> errors.containsKey(run.runId()) ? run.and(errors.get(run.runId())) : run)
            .toList();
    finished = all.stream().filter(run -> RunSummary.OK.equals(run.get("status"))).toList();

    addIfVaried(Quantity.VARIANT, groups);
    JsonNode sampled = results.manifest().pipeline().path("sample").path("paths");
    for (Manifest.Axis axis : results.manifest().axes()) {
      addIfVaried(
          Quantity.of(axis),
          sampled.has(axis.path()) ? drawn : axis.replicate() ? replicates : groups);
    }
  }

  StoredResults results() {
    return results;
  }

  List<TableRow> all() {
    return all;
  }

  /** Those that did not fail. */
  List<TableRow> finished() {
    return finished;
  }

  /** The factors that tell groups of replicates apart; all, in a study without replicates. */
  List<VariedPath> groups() {
    return groups;
  }

  /** The paths that a sample draws. */
  List<VariedPath> drawn() {
    return drawn;
  }

  /** The factors that tell all runs apart. */
  List<VariedPath> factors() {
    return Stream.concat(groups.stream(), replicates.stream()).toList();
  }

  boolean hasReplicates() {
    return !replicates.isEmpty();
  }

  /** Empty for a study's only run. */
  String label(TableRow run) {
    return VariedPath.describe(factors(), run);
  }

  /** False for a study of single cells. */
  boolean hasTissue() {
    return finished.stream().anyMatch(run -> Quantity.NODES.of(run) > 1);
  }

  /** A lone cell has no wave to time. */
  List<Quantity> measurements() {
    boolean tissue = hasTissue();
    return Quantity.MEASUREMENTS.stream()
        .filter(quantity -> tissue || !quantity.column().startsWith("lat_"))
        .toList();
  }

  List<Quantity> variedMeasurements() {
    return measurements().stream().filter(this::varies).toList();
  }

  boolean varies(Quantity quantity) {
    var range = Arrays.stream(quantity.of(finished)).filter(Double::isFinite).summaryStatistics();
    return range.getMax() - range.getMin() > 1e-9 * Math.abs(range.getMax());
  }

  /** At most so many finished runs: as many groups as fit, each with its first replicates. */
  List<TableRow> choose(int most, Predicate<TableRow> wanted) {
    List<List<TableRow>> grouped =
        spread(by(groups, finished.stream().filter(wanted).toList()), most);
    return grouped.stream().flatMap(group -> group.stream().limit(most / grouped.size())).toList();
  }

  /** At most so many runs that wrote a file. Not all are asked: a look-up can be a slow request. */
  List<TableRow> withFile(String name, int most) {
    Folder folder = results.folder();
    return spread(
        choose(20 * most, run -> true).stream()
            .filter(run -> folder.exists(RunFiles.path(run.runId(), name)))
            .toList(),
        most);
  }

  /** The sentence that tells of runs left out of a figure; empty if none were. */
  String shown(int count) {
    return count < finished.size()
        ? String.format(Locale.ROOT, " Shown: %,d of %,d runs.", count, finished.size())
        : "";
  }

  /** The sentence that tells of lifetimes that are only lower bounds; empty if none is. */
  String censored() {
    return finished.stream().anyMatch(run -> Boolean.TRUE.equals(run.get("reentry_ongoing")))
        ? " A re-entry that outlasted its run counts with its lifetime until then."
        : "";
  }

  /** Passes on the rows that a table has for some runs. */
  void read(Table table, List<TableRow> runs, Consumer<TableRow> action) {
    Set<String> ids = runs.stream().map(TableRow::runId).collect(Collectors.toSet());
    try (Stream<TableRow> rows = results.rows(table, ids)) {
      rows.forEach(action);
    }
  }

  /** The rows that a table has for each of some runs, by run id. */
  Map<String, List<TableRow>> read(Table table, List<TableRow> runs) {
    Map<String, List<TableRow>> found = new HashMap<>();
    read(table, runs, row -> found.computeIfAbsent(row.runId(), id -> new ArrayList<>()).add(row));
    return found;
  }

  /** Gathers the rows that agree in some factors. */
  static List<List<TableRow>> by(List<VariedPath> factors, List<TableRow> rows) {
    Map<List<Integer>, List<TableRow>> groups = new LinkedHashMap<>();
    for (TableRow row : rows) {
      List<Integer> levels = factors.stream().map(factor -> factor.level(row)).toList();
      groups.computeIfAbsent(levels, unused -> new ArrayList<>()).add(row);
    }
    return List.copyOf(groups.values());
  }

  /** At most so many items, evenly spaced from the first to the last. */
  static <T> List<T> spread(List<T> items, int most) {
    if (items.size() <= most) {
      return items;
    }
    double stride = (items.size() - 1.0) / Math.max(1, most - 1);
    return IntStream.range(0, most).mapToObj(i -> items.get((int) Math.round(i * stride))).toList();
  }

  private void addIfVaried(Quantity quantity, List<VariedPath> factors) {
    VariedPath factor = new VariedPath(quantity, all);
    if (factor.levelCount() > 1) {
      factors.add(factor);
    }
  }
}
