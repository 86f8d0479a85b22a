package org.daeti.spark;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.daeti.pipeline.Run;
import org.daeti.scenario.record.Comparand;
import org.daeti.scenario.record.Comparison;
import org.daeti.spark.folder.Folder;
import org.daeti.spark.folder.Layout;
import org.daeti.spark.folder.TableFiles;
import org.daeti.spark.folder.TableFiles.Selection;
import org.daeti.table.Detail;
import org.daeti.table.ErrorRows;
import org.daeti.table.Table;
import org.daeti.table.TableRow;

/** The errors table. Workers compare the stored nodes and traces; the driver gets five numbers. */
final class Errors {
  private record Pair(String run, String reference) {}

  /** The pairs whose runs are in one file and whose references are in one, maybe the same. */
  private record Batch(Selection runs, Selection references, Map<String, String> referenceOfRun)
      implements Serializable {
    Batch(Folder.Entry runs, Folder.Entry references) {
      this(
          new Selection(runs, new HashSet<>()),
          new Selection(references, new HashSet<>()),
          new HashMap<>());
    }

    void add(Pair pair) {
      runs.runIds().add(pair.run());
      references.runIds().add(pair.reference());
      referenceOfRun.put(pair.run(), pair.reference());
    }

    Map<String, Comparison> compare(Folder folder) {
      Map<String, Comparand> referenceById = new HashMap<>();
      TableFiles.select(folder, List.of(references))
          .forEach(row -> referenceById.put(row.runId(), comparand(row)));
      Map<String, Comparison> compared = new HashMap<>();
      try (Stream<TableRow> rows = TableFiles.select(folder, List.of(runs))) {
        rows.forEach(
            row -> {
              Comparand reference = referenceById.get(referenceOfRun.get(row.runId()));
              compared.put(
                  row.runId(), Comparison.of(comparand(row), Objects.requireNonNull(reference)));
            });
      }
      return compared;
    }
  }

  private Errors() {}

  /** A row for each run that has a reference; without numbers if either of them failed. */
  static List<TableRow> of(List<Run> runs, Folder folder, Workers workers) {
    List<Pair> pairs = new ArrayList<>();
    for (Run run : runs) {
      if (run.referenceId() != null) {
        pairs.add(new Pair(run.id(), run.referenceId()));
      }
    }
    Map<String, Comparison> compared = new HashMap<>();
    workers
        .map(
            "comparing runs with their references",
            folder,
            batches(pairs, folder),
            (shared, batch) -> batch.compare(shared))
        .forEach(compared::putAll);
    return pairs.stream()
        .map(pair -> ErrorRows.of(pair.run(), pair.reference(), compared.get(pair.run())))
        .toList();
  }

  private static List<Batch> batches(List<Pair> pairs, Folder folder) {
    Map<String, Folder.Entry> fileOfRun = new HashMap<>();
    for (Folder.Entry file : Layout.files(folder, Table.COMPARANDS, Layout.Shelf.CURRENT)) {
      TableFiles.runIds(folder, file).forEach(id -> fileOfRun.put(id, file));
    }
    Map<List<Folder.Entry>, Batch> batches = new LinkedHashMap<>();
    for (Pair pair : pairs) {
      Folder.Entry run = fileOfRun.get(pair.run());
      Folder.Entry reference = fileOfRun.get(pair.reference());
      if (run != null && reference != null) {
        batches.computeIfAbsent(List.of(run, reference), k -> new Batch(run, reference)).add(pair);
      }
    }
    return new ArrayList<>(batches.values());
  }

  private static Comparand comparand(TableRow row) {
    return Comparand.fromBytes((byte[]) Objects.requireNonNull(row.get(Detail.COMPARAND.name())));
  }
}
