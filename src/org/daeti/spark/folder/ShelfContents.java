package org.daeti.spark.folder;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import java.util.stream.Stream;
import org.daeti.spark.folder.Layout.Shelf;
import org.daeti.table.Column;
import org.daeti.table.Table;
import org.daeti.table.TableRow;

/**
 * The tables on one shelf at one moment: the rows of the runs table, and which runs each other file
 * holds. A file that cannot be opened holds nothing.
 */
public final class ShelfContents {
  /** A file of a table, and the runs whose rows it holds. */
  public record Holding(Folder.Entry file, Shelf shelf, List<String> runIds) {}

  private final Folder folder;
  private final Shelf shelf;
  private final List<TableRow> runs = new ArrayList<>();
  private final Map<String, Receipt> receipts = new ConcurrentHashMap<>();
  private final Map<Table, List<Holding>> holdings = new EnumMap<>(Table.class);
  private final Map<Table, Set<String>> runIds = new EnumMap<>(Table.class);
  private final Map<Folder.Entry, Table> damaged = new ConcurrentHashMap<>();

  /**
   * @param listing gives the table files in a folder
   */
  ShelfContents(Folder folder, Shelf shelf, Function<String, List<Folder.Entry>> listing) {
    this.folder = folder;
    this.shelf = shelf;
    // The runs come first: a run that is committed meanwhile must not seem to lack its other rows.
    readRuns(listing.apply(Layout.folder(Table.RUNS, shelf)));
    for (Table table : Table.values()) {
      if (table != Table.RUNS) {
        enter(
            table,
            listing.apply(Layout.folder(table, shelf)).parallelStream()
                .flatMap(file -> holding(table, file))
                .toList());
      }
    }
  }

  public Shelf shelf() {
    return shelf;
  }

  /** The rows of the runs table. */
  public List<TableRow> runs() {
    return runs;
  }

  public List<Holding> holdings(Table table) {
    return holdings.getOrDefault(table, List.of());
  }

  /** A table's files, but for the damaged ones. */
  public List<Folder.Entry> files(Table table) {
    return holdings(table).stream().map(Holding::file).toList();
  }

  boolean holds(Table table, String runId) {
    return runIds(table).contains(runId);
  }

  Set<String> runIds(Table table) {
    return runIds.getOrDefault(table, Set.of());
  }

  /** The files that cannot be opened, each with its table. */
  Map<Folder.Entry, Table> damaged() {
    return damaged;
  }

  /** Those of the runs whose files are not yet merged. */
  Map<String, Receipt> receipts() {
    return receipts;
  }

  private void readRuns(List<Folder.Entry> files) {
    record Read(Folder.Entry file, List<TableRow> rows) {}
    // Thousands of one-row files have the same columns, and would each hold a copy of them.
    Map<List<Column>, List<Column>> shared = new ConcurrentHashMap<>();
    List<Read> read =
        files.parallelStream().map(file -> new Read(file, rows(file, shared))).toList();
    List<Holding> held = new ArrayList<>();
    for (Read each : read) {
      if (!damaged.containsKey(each.file())) {
        runs.addAll(each.rows());
        held.add(
            new Holding(each.file(), shelf, each.rows().stream().map(TableRow::runId).toList()));
      }
    }
    enter(Table.RUNS, held);
  }

  private List<TableRow> rows(Folder.Entry file, Map<List<Column>, List<Column>> shared) {
    try {
      TableFiles.Whole whole = TableFiles.whole(folder, file);
      List<TableRow> rows = new ArrayList<>();
      for (TableRow row : whole.rows()) {
        rows.add(new TableRow(shared.computeIfAbsent(row.columns(), c -> c), row.cells()));
        whole.receipt().ifPresent(receipt -> receipts.put(row.runId(), receipt));
      }
      return rows;
    } catch (FolderException fault) {
      noteDamage(Table.RUNS, file, fault);
      return List.of();
    }
  }

  private Stream<Holding> holding(Table table, Folder.Entry file) {
    // A run's own file is named after it, which spares reading the footers of thousands.
    if (Layout.runOf(file).isPresent() && isCutShort(file)) {
      damaged.put(file, table);
      return Stream.empty();
    }
    try {
      return Stream.of(new Holding(file, shelf, TableFiles.runIds(folder, file)));
    } catch (FolderException fault) {
      noteDamage(table, file, fault);
      return Stream.empty();
    }
  }

  /**
   * A damaged file will be deleted, so it must be plainly so. Any other fault may be one of the
   * network or of permissions, and stops the command.
   */
  private void noteDamage(Table table, Folder.Entry file, FolderException fault) {
    if (!isCutShort(file)) {
      throw fault;
    }
    damaged.put(file, table);
  }

  private boolean isCutShort(Folder.Entry file) {
    return file.bytes() < ParquetDecoder.SHORTEST_FILE
        || !folder.endsWith(file, ParquetDecoder.MAGIC);
  }

  private void enter(Table table, List<Holding> held) {
    holdings.put(table, held);
    Set<String> ids = new HashSet<>();
    held.forEach(holding -> ids.addAll(holding.runIds()));
    runIds.put(table, ids);
  }
}
