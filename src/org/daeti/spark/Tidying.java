package org.daeti.spark;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.daeti.pipeline.Run;
import org.daeti.pipeline.StudyPlan;
import org.daeti.scenario.record.ResultsVersion;
import org.daeti.spark.Merge.Place;
import org.daeti.spark.folder.Claim;
import org.daeti.spark.folder.GateKeeper;
import org.daeti.spark.folder.Inventory;
import org.daeti.spark.folder.Layout;
import org.daeti.spark.folder.Layout.Shelf;
import org.daeti.spark.folder.Manifest;
import org.daeti.spark.folder.ShelfContents;
import org.daeti.spark.folder.ShelfContents.Holding;
import org.daeti.spark.folder.TableFiles;
import org.daeti.spark.folder.Transaction;
import org.daeti.study.Outcome;
import org.daeti.table.Column;
import org.daeti.table.Detail;
import org.daeti.table.RunRows;
import org.daeti.table.Table;
import org.daeti.table.TableRow;

/**
 * Makes the tables those of one study, in few files, as one change. Its runs get their present
 * labels; finished runs that it no longer has go to the earlier shelf, and come back from there.
 * Successors take the place of the results that they were run to replace.
 */
record Tidying(StudyPlan study, Manifest manifest, Claim claim, Workers workers) {
  /** Readers expect these whenever runs have ended, even without rows. */
  private static final Set<Table> ALWAYS = Set.of(Table.PROBES, Table.TRACES);

  /** Before the runs: those that failed are forgotten, since they are about to be tried again. */
  void beforeRuns(Inventory inventory) {
    tidy(inventory, false);
  }

  /** After the runs. Gives the runs table. */
  List<TableRow> afterRuns(Inventory inventory) {
    return tidy(inventory, true);
  }

  private List<TableRow> tidy(Inventory inventory, boolean ended) {
    RunRows runRows = new RunRows(study);
    Map<String, Place> places = new HashMap<>();
    List<TableRow> current = new ArrayList<>();
    for (Run run : study.runs()) {
      Outcome stored = inventory.outcome(run.id());
      boolean ok = stored != null && RunRows.isOk(stored.row());
      if (stored != null && (ended || ok)) {
        current.add(relabel(run, stored.row(), runRows));
      }
      // A failed run gets no place: what a lost attempt wrote of it is dropped.
      if (ok) {
        place(run.id(), Shelf.CURRENT, inventory, places);
      }
    }
    List<TableRow> earlier =
        inventory.rows().stream()
            .filter(row -> RunRows.isOk(row) && !places.containsKey(row.runId()))
            .toList();
    earlier.forEach(row -> place(row.runId(), Shelf.EARLIER, inventory, places));

    try (Transaction change = claim.beginChange()) {
      replaceRuns(change, inventory.on(Shelf.CURRENT), alike(current));
      replaceRuns(change, inventory.on(Shelf.EARLIER), earlier);
      workers.map(
          "merging the tables",
          change.gate(),
          merges(inventory, places, change),
          (gate, merge) -> merge.write(gate));
      inventory.settle(change);
      if (!derivedTablesHold(inventory, current)) {
        for (Table table : Table.values()) {
          if (table.isDerived()) {
            change.remove(inventory.on(Shelf.CURRENT).files(table));
          }
        }
      }
      change.set(manifest);
      change.commit();
      change.clearSuccessors();
    }
    if (ended) {
      addEmptyTables();
    }
    return current;
  }

  private static void place(
      String id, Shelf shelf, Inventory inventory, Map<String, Place> places) {
    places.put(id, new Place(shelf, places.size(), inventory.isSucceeded(id)));
  }

  /**
   * Errors and statistics stay while their runs do, so a stopped recomputation takes nothing away.
   */
  private boolean derivedTablesHold(Inventory inventory, List<TableRow> current) {
    List<String> ids = current.stream().map(TableRow::runId).toList();
    return inventory.manifest().pipeline().equals(manifest.pipeline())
        && ids.size() == study.runs().size()
        && ids.equals(inventory.on(Shelf.CURRENT).runs().stream().map(TableRow::runId).toList())
        && ids.stream().noneMatch(inventory::isSucceeded);
  }

  private List<Merge> merges(Inventory inventory, Map<String, Place> places, Transaction change) {
    Set<String> newer =
        inventory.rows().stream()
            .filter(Tidying::isNewer)
            .map(TableRow::runId)
            .collect(Collectors.toSet());
    List<Merge> merges = new ArrayList<>();
    for (Detail detail : Detail.ALL) {
      List<Holding> holdings = inventory.holdings(detail.table());
      Set<Column> columns = new LinkedHashSet<>(detail.columns());
      holdings.stream()
          .filter(holding -> holding.runIds().stream().anyMatch(newer::contains))
          .forEach(holding -> columns.addAll(TableFiles.columns(claim.folder(), holding.file())));
      merges.addAll(Merge.plan(detail.table(), List.copyOf(columns), holdings, places, change));
    }
    return merges;
  }

  /** A newer daeti may have given its runs columns that this one does not know. They are kept. */
  private static boolean isNewer(TableRow run) {
    return RunRows.resultsVersion(run) > ResultsVersion.CURRENT;
  }

  private static TableRow relabel(Run run, TableRow stored, RunRows known) {
    TableRow row = known.relabel(run, stored);
    if (!isNewer(stored)) {
      return row;
    }
    List<Column> unknown =
        stored.columns().stream()
            // The old labels come before the status.
            .dropWhile(column -> !column.name().equals("status"))
            .filter(column -> !known.columns().contains(column))
            .toList();
    return row.and(stored.as(unknown));
  }

  /** Rows under the columns that any of them has. */
  private static List<TableRow> alike(List<TableRow> rows) {
    List<Column> columns =
        rows.stream().map(TableRow::columns).distinct().flatMap(List::stream).distinct().toList();
    return rows.stream().map(row -> row.as(columns)).toList();
  }

  /** Earlier runs keep the axes that they had, so each set of columns gets its own file. */
  private static void replaceRuns(Transaction change, ShelfContents old, List<TableRow> rows) {
    boolean merged = old.files(Table.RUNS).stream().allMatch(file -> Layout.runOf(file).isEmpty());
    if (merged && old.runs().equals(rows)) {
      return;
    }
    change.remove(old.files(Table.RUNS));
    Map<List<Column>, List<TableRow>> byColumns =
        rows.stream()
            .collect(
                Collectors.groupingBy(TableRow::columns, LinkedHashMap::new, Collectors.toList()));
    int number = 0;
    for (var group : byColumns.entrySet()) {
      change.add(
          Layout.newPart(Table.RUNS, old.shelf(), number++), group.getKey(), group.getValue());
    }
  }

  private void addEmptyTables() {
    try (GateKeeper keeper = claim.openGate()) {
      for (Detail detail : Detail.ALL) {
        Table table = detail.table();
        if (ALWAYS.contains(table)
            && Layout.files(claim.folder(), table, Shelf.CURRENT).isEmpty()) {
          keeper
              .gate()
              .publish(
                  Layout.newPart(table, Shelf.CURRENT, 0),
                  detail.columns(),
                  List.<TableRow>of().iterator(),
                  List.of());
        }
      }
    }
  }
}
