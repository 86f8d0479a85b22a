package org.daeti.spark;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Collectors;
import org.daeti.spark.folder.Folder;
import org.daeti.spark.folder.Layout;
import org.daeti.spark.folder.Layout.Shelf;
import org.daeti.spark.folder.TableFiles;
import org.daeti.table.Column;
import org.daeti.table.RunRows;
import org.daeti.table.Table;
import org.daeti.table.TableRow;

/** The runs that an output folder holds at one moment, on either shelf. */
final class Inventory {
  /** A file of a table, and the runs whose rows it holds. */
  record Holding(Folder.Entry file, Shelf shelf, List<String> runIds) {}

  /** One shelf's runs table. */
  record Runs(List<Folder.Entry> files, List<TableRow> rows) {}

  private final Folder folder;
  private final Runs current;
  private final Runs earlier;
  private final Map<String, TableRow> outcomes = new LinkedHashMap<>();

  Inventory(Folder folder) {
    this.folder = folder;
    current = read(Shelf.CURRENT);
    earlier = read(Shelf.EARLIER);
    for (Runs runs : List.of(earlier, current)) {
      runs.rows()
          .forEach(row -> outcomes.merge(row.runId(), row, (a, b) -> RunRows.isOk(a) ? a : b));
    }
  }

  Runs runs(Shelf shelf) {
    return shelf == Shelf.CURRENT ? current : earlier;
  }

  /** The row of each run that has ended, by id. */
  Map<String, TableRow> outcomes() {
    return outcomes;
  }

  boolean isFinished(String runId) {
    TableRow outcome = outcomes.get(runId);
    return outcome != null && RunRows.isOk(outcome);
  }

  List<Holding> holdings(Table table) {
    List<Holding> holdings = new ArrayList<>();
    for (Shelf shelf : Shelf.values()) {
      for (Folder.Entry file : Layout.files(folder, table, shelf)) {
        holdings.add(new Holding(file, shelf, TableFiles.runIds(folder, file)));
      }
    }
    return holdings;
  }

  Set<String> runsIn(Table table) {
    return holdings(table).stream().flatMap(h -> h.runIds().stream()).collect(Collectors.toSet());
  }

  private Runs read(Shelf shelf) {
    List<Folder.Entry> files = Layout.files(folder, Table.RUNS, shelf);
    // Thousands of one-row files have the same columns, and would each hold a copy of them.
    Map<List<Column>, List<Column>> shared = new ConcurrentHashMap<>();
    List<TableRow> rows =
        files.parallelStream()
            .flatMap(file -> TableFiles.rows(folder, List.of(file)))
            .map(row -> new TableRow(shared.computeIfAbsent(row.columns(), c -> c), row.cells()))
            .toList();
    return new Runs(files, rows);
  }
}
