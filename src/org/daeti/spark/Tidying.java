package org.daeti.spark;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.apache.spark.broadcast.Broadcast;
import org.daeti.pipeline.Run;
import org.daeti.pipeline.StudyPlan;
import org.daeti.spark.Merge.Place;
import org.daeti.spark.folder.Claim;
import org.daeti.spark.folder.Gate;
import org.daeti.spark.folder.Layout;
import org.daeti.spark.folder.Layout.Shelf;
import org.daeti.spark.folder.Manifest;
import org.daeti.spark.folder.Transaction;
import org.daeti.table.Column;
import org.daeti.table.Detail;
import org.daeti.table.RunRows;
import org.daeti.table.Table;
import org.daeti.table.TableRow;

/**
 * Makes the tables those of one study, in few files, as one change. Its runs get their present
 * labels; finished runs that it no longer has go to the earlier shelf, and come back from there.
 */
record Tidying(StudyPlan study, Manifest manifest, Claim claim, Cluster cluster) {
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
      TableRow stored = inventory.outcomes().get(run.id());
      if (stored != null && (ended || RunRows.isOk(stored))) {
        current.add(runRows.relabel(run, stored));
      }
      // A failed run gets no place: what a lost attempt wrote of it is dropped.
      if (inventory.isFinished(run.id())) {
        places.put(run.id(), new Place(Shelf.CURRENT, places.size()));
      }
    }
    List<TableRow> earlier =
        inventory.outcomes().values().stream()
            .filter(row -> RunRows.isOk(row) && !places.containsKey(row.runId()))
            .toList();
    earlier.forEach(row -> places.put(row.runId(), new Place(Shelf.EARLIER, places.size())));

    try (Transaction change = claim.beginChange()) {
      replaceRuns(change, inventory.runs(Shelf.CURRENT), Shelf.CURRENT, current);
      replaceRuns(change, inventory.runs(Shelf.EARLIER), Shelf.EARLIER, earlier);
      List<Merge> merges = new ArrayList<>();
      for (Detail detail : Detail.ALL) {
        List<Inventory.Holding> holdings = inventory.holdings(detail.table());
        merges.addAll(Merge.plan(detail, holdings, places, change));
      }
      write(merges, change.gate());
      for (Table table : Table.values()) {
        if (table.isDerived()) {
          change.remove(Layout.files(claim.folder(), table, Shelf.CURRENT));
        }
      }
      change.set(manifest);
      change.commit();
    }
    if (ended) {
      addEmptyTables();
    }
    return current;
  }

  private void write(List<Merge> merges, Gate gate) {
    if (!merges.isEmpty()) {
      Broadcast<Gate> shared = cluster.context().broadcast(gate);
      cluster.map("merging the tables", merges, merge -> merge.write(shared.value()));
    }
  }

  /** Earlier runs keep the axes that they had, so each set of columns gets its own file. */
  private static void replaceRuns(
      Transaction change, Inventory.Runs old, Shelf shelf, List<TableRow> rows) {
    boolean merged = old.files().stream().allMatch(file -> Layout.runOf(file).isEmpty());
    if (merged && old.rows().equals(rows)) {
      return;
    }
    change.remove(old.files());
    Map<List<Column>, List<TableRow>> byColumns =
        rows.stream()
            .collect(
                Collectors.groupingBy(TableRow::columns, LinkedHashMap::new, Collectors.toList()));
    int number = 0;
    for (var group : byColumns.entrySet()) {
      change.add(Layout.newPart(Table.RUNS, shelf, number++), group.getKey(), group.getValue());
    }
  }

  private void addEmptyTables() {
    try (Gate gate = claim.openGate()) {
      for (Detail detail : Detail.ALL) {
        Table table = detail.table();
        if (ALWAYS.contains(table)
            && Layout.files(claim.folder(), table, Shelf.CURRENT).isEmpty()) {
          gate.publish(
              Layout.newPart(table, Shelf.CURRENT, 0),
              detail.columns(),
              List.<TableRow>of().iterator(),
              List.of());
        }
      }
    }
  }
}
