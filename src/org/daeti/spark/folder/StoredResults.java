package org.daeti.spark.folder;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.daeti.input.BadInputException;
import org.daeti.scenario.record.Artifacts.Content;
import org.daeti.table.Column;
import org.daeti.table.Table;
import org.daeti.table.TableRow;

/**
 * Reads an output folder, without Spark and without its lock. It shows exactly the runs that were
 * committed when it was opened, also while a study runs or after its driver was killed.
 */
public final class StoredResults {
  private final Folder folder;
  private final Manifest manifest;
  private final Journal journal;
  private final List<TableRow> runs;
  private final Set<String> runIds;

  private StoredResults(Folder folder, Manifest manifest) {
    this.folder = folder;
    this.manifest = manifest;
    journal = Journal.pending(folder).orElse(new Journal(List.of(), List.of()));
    runs = TableFiles.rows(folder, files(Table.RUNS)).toList();
    runIds = runs.stream().map(TableRow::runId).collect(Collectors.toSet());
  }

  /**
   * Opens the folder that a user names.
   *
   * @throws BadInputException if it holds no study
   */
  public static StoredResults open(String location) {
    return open(Folder.at(location, Map.of()));
  }

  public static StoredResults open(Folder folder) {
    Optional<Manifest> manifest = folder.isFile() ? Optional.empty() : manifest(folder);
    if (manifest.isEmpty()) {
      throw new BadInputException(
          "%s %s; give the --out folder of a daeti run"
              .formatted(
                  folder,
                  folder.exists("")
                      ? "has no readable " + Layout.MANIFEST + " from daeti"
                      : "does not exist"));
    }
    try {
      return new StoredResults(folder, manifest.get());
    } catch (FolderException maybeMergedMeanwhile) {
      return new StoredResults(folder, manifest.get());
    }
  }

  public Folder folder() {
    return folder;
  }

  public Manifest manifest() {
    return manifest;
  }

  /** The runs table; in the study's order once all runs have ended. */
  public List<TableRow> runs() {
    return runs;
  }

  /** A table's columns; none if the folder lacks the table. */
  public List<Column> columns(Table table) {
    List<Folder.Entry> files = files(table);
    return files.isEmpty() ? List.of() : TableFiles.columns(folder, files.get(files.size() - 1));
  }

  /** A table's rows, read as they are needed. Close a stream that is not read out. */
  public Stream<TableRow> rows(Table table) {
    return table == Table.SUMMARY ? TableFiles.rows(folder, files(table)) : rows(table, runIds);
  }

  /** The rows of some runs, without reading the files of others. */
  public Stream<TableRow> rows(Table table, Set<String> ofRuns) {
    List<Folder.Entry> files =
        files(table).stream()
            .filter(file -> TableFiles.runIds(folder, file).stream().anyMatch(ofRuns::contains))
            .toList();
    return TableFiles.rows(folder, files).filter(row -> ofRuns.contains(row.runId()));
  }

  /** A file that a run wrote, such as {@code snapshots/v_0003.vtu}. */
  public Optional<byte[]> artifact(String runId, String name) {
    return folder.read(Layout.artifacts(runId) + "/" + name);
  }

  /** Writes a file that is made from the results, such as the report, whole or not at all. */
  public void write(String name, Content content) {
    try (Gate gate = new Gate(folder)) {
      gate.publish(name, content);
    }
  }

  /** The manifest as it will be once any decided change is made. */
  static Optional<Manifest> manifest(Folder folder) {
    return Journal.pending(folder)
        .flatMap(j -> Versioned.read(folder, Journal.staged(Layout.MANIFEST), Manifest.class))
        .or(() -> Versioned.read(folder, Layout.MANIFEST, Manifest.class));
  }

  /** A table's files as they will be once any decided change is made. */
  private List<Folder.Entry> files(Table table) {
    List<Folder.Entry> files = new ArrayList<>(Layout.files(folder, table, Layout.Shelf.CURRENT));
    if (!journal.add().isEmpty() || !journal.remove().isEmpty()) {
      Set<String> removed = new HashSet<>(journal.remove());
      files.removeIf(file -> removed.contains(file.path()));
      files.addAll(folder.list(Journal.staged(Layout.folder(table, Layout.Shelf.CURRENT))));
      files.sort(Comparator.comparing(Folder.Entry::name));
    }
    return Collections.unmodifiableList(files);
  }
}
