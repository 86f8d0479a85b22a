package org.daeti.spark.folder;

import com.fasterxml.jackson.databind.JsonNode;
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
  private final ShelfContents contents;
  private final Audit audit;
  private final List<TableRow> runs;
  private final Set<String> runIds;

  private StoredResults(Folder folder, Manifest manifest) {
    this.folder = folder;
    this.manifest = manifest;
    journal = Journal.pending(folder).orElse(Journal.NONE);
    contents = new ShelfContents(folder, Layout.Shelf.CURRENT, this::files);
    audit =
        new Audit(
            folder, contents, ReceiptTable.read(folder, files(Layout.RECEIPTS)).byRun(), manifest);
    runs = Collections.unmodifiableList(contents.runs());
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
      StoredResults results = new StoredResults(folder, manifest.get());
      if (results.losses().isEmpty()) {
        return results;
      }
    } catch (FolderException maybeMergedMeanwhile) {
      // A driver that tidies the folder meanwhile makes files seem lost, so look once more.
    }
    return new StoredResults(folder, manifest(folder).orElse(manifest.get()));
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

  /** How many of the {@link #runs} have lost rows or files, and so are not finished. */
  public int incompleteRuns() {
    return audit.incompleteRuns();
  }

  /** A warning for each thing that the folder should hold and does not, with its mend. */
  public List<String> losses() {
    List<String> findings = new ArrayList<>(audit.findings());
    if (runs.size() >= manifest.runs()) {
      JsonNode pipeline = manifest.pipeline();
      boolean compared =
          !pipeline.path("reference").isEmpty() && !contents.runIds(Table.COMPARANDS).isEmpty();
      if (compared && contents.files(Table.ERRORS).isEmpty()) {
        findings.add("the table errors is missing");
      }
      boolean replicated = manifest.axes().stream().anyMatch(Manifest.Axis::replicate);
      if (replicated && contents.files(Table.SUMMARY).isEmpty()) {
        findings.add("the table summary is missing");
      }
    }
    return findings.stream()
        .map(finding -> finding + "; repeat daeti run to make up for it")
        .toList();
  }

  /** A table's columns; none if the folder lacks the table. */
  public List<Column> columns(Table table) {
    List<Folder.Entry> files = contents.files(table);
    return files.isEmpty() ? List.of() : TableFiles.columns(folder, files.get(files.size() - 1));
  }

  /** A table's rows, read as they are needed. Close a stream that is not read out. */
  public Stream<TableRow> rows(Table table) {
    return table == Table.SUMMARY
        ? TableFiles.rows(folder, contents.files(table))
        : rows(table, runIds);
  }

  /** The rows of some runs, without reading the files of others. */
  public Stream<TableRow> rows(Table table, Set<String> ofRuns) {
    List<Folder.Entry> files =
        contents.holdings(table).stream()
            .filter(holding -> holding.runIds().stream().anyMatch(ofRuns::contains))
            .map(ShelfContents.Holding::file)
            .toList();
    return TableFiles.rows(folder, files).filter(row -> ofRuns.contains(row.runId()));
  }

  /** A file that a run wrote, such as {@code snapshots/v_0003.vtu}. */
  public Optional<byte[]> artifact(String runId, String name) {
    return folder.read(Layout.artifacts(runId) + "/" + name);
  }

  /** Writes a file that is made from the results, such as the report, whole or not at all. */
  public void write(String name, Content content) {
    try (GateKeeper keeper = new GateKeeper(folder)) {
      keeper.gate().publish(name, content);
    }
  }

  /** The manifest as it will be once any decided change is made. */
  static Optional<Manifest> manifest(Folder folder) {
    return Journal.pending(folder)
        .flatMap(j -> Versioned.read(folder, Journal.staged(Layout.MANIFEST), Manifest.class))
        .or(() -> Versioned.read(folder, Layout.MANIFEST, Manifest.class));
  }

  /** The files in a table's folder, as they will be once any decided change is made. */
  private List<Folder.Entry> files(String table) {
    List<Folder.Entry> files = new ArrayList<>(Layout.files(folder, table));
    if (!journal.add().isEmpty() || !journal.remove().isEmpty()) {
      Set<String> removed = new HashSet<>(journal.remove());
      files.removeIf(file -> removed.contains(file.path()));
      files.addAll(folder.list(Journal.staged(table)));
      files.sort(Comparator.comparing(Folder.Entry::name));
    }
    return Collections.unmodifiableList(files);
  }
}
