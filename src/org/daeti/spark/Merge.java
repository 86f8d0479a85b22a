package org.daeti.spark;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.daeti.spark.folder.Gate;
import org.daeti.spark.folder.Layout;
import org.daeti.spark.folder.Layout.Shelf;
import org.daeti.spark.folder.ShelfContents.Holding;
import org.daeti.spark.folder.TableFiles;
import org.daeti.spark.folder.TableFiles.Selection;
import org.daeti.spark.folder.Transaction;
import org.daeti.table.Column;
import org.daeti.table.Table;
import org.daeti.table.TableRow;
import org.jspecify.annotations.Nullable;

/** One new file of a table, which an executor makes from the rows of some runs in old files. */
record Merge(List<Selection> sources, List<Column> columns, String target) implements Serializable {
  /** A file from this size on is worth keeping as it is. */
  private static final long LARGE_BYTES = 16 << 20;

  private static final long TARGET_BYTES = 128 << 20;

  /** Opening a file costs about as much as copying this much of it. */
  private static final long OPENING_BYTES = 32 << 10;

  /**
   * Where a run's rows belong, and its rank among the runs there.
   *
   * @param succeeded whether they are those on the shelf of successors, and no others
   */
  record Place(Shelf shelf, int rank, boolean succeeded) {}

  /**
   * Enters into a change what puts a table's rows in their places, once each and in few files. Rows
   * without a place, such as those of a run that was never committed, and rows that have a
   * successor are dropped.
   */
  static List<Merge> plan(
      Table table,
      List<Column> columns,
      List<Holding> holdings,
      Map<String, Place> places,
      Transaction change) {
    Set<String> seen = new HashSet<>();
    List<Holding> rewritten = new ArrayList<>();
    boolean untidy = false;
    for (Holding holding : holdings) {
      List<String> valid =
          holding.runIds().stream().filter(id -> isValid(places.get(id), holding)).toList();
      boolean inPlace =
          valid.size() == holding.runIds().size()
              && valid.stream()
                  .allMatch(id -> isOn(places, id, holding.shelf()) && !seen.contains(id));
      if (inPlace && holding.file().bytes() >= LARGE_BYTES) {
        seen.addAll(holding.runIds());
        continue;
      }
      untidy |= !inPlace || Layout.runOf(holding.file()).isPresent();
      rewritten.add(
          new Holding(holding.file(), holding.shelf(), valid.stream().filter(seen::add).toList()));
    }
    if (!untidy) {
      return List.of();
    }
    change.remove(rewritten.stream().map(Holding::file).toList());
    List<Merge> merges = new ArrayList<>();
    for (Shelf shelf : Shelf.values()) {
      for (List<Selection> batch : batches(sources(rewritten, places, shelf))) {
        String target = change.stage(Layout.newPart(table, shelf, merges.size()));
        merges.add(new Merge(batch, columns, target));
      }
    }
    return merges;
  }

  /** Writes the file, and gives its path. */
  String write(Gate gate) {
    Set<String> runIds = new LinkedHashSet<>();
    sources.forEach(source -> runIds.addAll(source.runIds()));
    try (Stream<TableRow> rows = TableFiles.select(gate.folder(), sources)) {
      gate.publish(target, columns, rows.iterator(), runIds);
    }
    return target;
  }

  private static List<Selection> sources(
      List<Holding> holdings, Map<String, Place> places, Shelf shelf) {
    record Ranked(Selection source, int rank) {}
    List<Ranked> ranked = new ArrayList<>();
    for (Holding holding : holdings) {
      List<String> ids = holding.runIds().stream().filter(id -> isOn(places, id, shelf)).toList();
      Place first = ids.isEmpty() ? null : places.get(ids.get(0));
      if (first != null) {
        ranked.add(
            new Ranked(new Selection(holding.file(), new LinkedHashSet<>(ids)), first.rank()));
      }
    }
    return ranked.stream()
        .sorted(Comparator.comparingInt(Ranked::rank))
        .map(Ranked::source)
        .toList();
  }

  private static List<List<Selection>> batches(List<Selection> sources) {
    List<List<Selection>> batches = new ArrayList<>();
    long bytes = TARGET_BYTES;
    for (Selection source : sources) {
      if (bytes >= TARGET_BYTES) {
        batches.add(new ArrayList<>());
        bytes = 0;
      }
      batches.get(batches.size() - 1).add(source);
      bytes += source.file().bytes() + OPENING_BYTES;
    }
    return batches;
  }

  private static boolean isValid(@Nullable Place place, Holding holding) {
    return place != null && place.succeeded() == (holding.shelf() == Shelf.SUCCESSORS);
  }

  private static boolean isOn(Map<String, Place> places, String runId, Shelf shelf) {
    Place place = places.get(runId);
    return place != null && place.shelf() == shelf;
  }
}
