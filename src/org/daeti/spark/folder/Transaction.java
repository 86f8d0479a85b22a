package org.daeti.spark.folder;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.daeti.table.Column;
import org.daeti.table.TableRow;

/** Gathers files to add and remove, and makes all of that happen or none: see {@link Journal}. */
public final class Transaction implements AutoCloseable {
  private final GateKeeper keeper;
  private final Gate gate;
  private final Folder folder;
  private final List<String> remove = new ArrayList<>();
  private final List<String> add = new ArrayList<>();
  private final List<String> promote = new ArrayList<>();

  Transaction(GateKeeper keeper) {
    this.keeper = keeper;
    this.gate = keeper.gate();
    this.folder = gate.folder();
  }

  /** Through which staged files are written. */
  public Gate gate() {
    return gate;
  }

  public void remove(List<Folder.Entry> files) {
    files.forEach(file -> remove.add(file.path()));
  }

  /** Adds a file. The caller must publish its content at the returned path before the commit. */
  public String stage(String path) {
    add.add(path);
    return Journal.staged(path);
  }

  /** Adds a table's file. */
  public void add(String path, List<Column> columns, List<TableRow> rows) {
    List<String> runIds =
        columns.contains(Column.RUN_ID)
            ? rows.stream().map(TableRow::runId).distinct().toList()
            : List.of();
    gate.publish(stage(path), columns, rows.iterator(), runIds);
  }

  /** Puts the files of a run's successor in place of its old ones. A user's own files stay. */
  void promote(String runId, Set<String> names, Set<String> oldNames) {
    String files = Layout.artifacts(runId) + "/";
    names.forEach(name -> promote.add(files + name));
    oldNames.stream()
        .filter(name -> !names.contains(name))
        .forEach(name -> remove.add(files + name));
  }

  /** After the commit: drops what is left of successors that failed or were cut off. */
  public void clearSuccessors() {
    gate.requireOpen();
    folder.delete(Layout.SUCCESSORS);
  }

  public void set(Manifest manifest) {
    gate.publish(stage(Layout.MANIFEST), out -> out.write(manifest.toBytes()));
  }

  public void commit() {
    decide().apply(folder);
  }

  /** The step after which the change will be made, whatever becomes of this process. */
  Journal decide() {
    Journal journal = new Journal(remove, add, promote);
    gate.publish(Layout.JOURNAL, out -> out.write(Versioned.encode(journal)));
    return journal;
  }

  @Override
  public void close() {
    // After a takeover the staged files are another driver's.
    gate.requireOpen();
    keeper.close();
    if (!folder.exists(Layout.JOURNAL)) {
      folder.delete(Layout.STAGED);
    }
  }
}
