package org.daeti.spark.folder;

import java.util.ArrayList;
import java.util.List;
import org.daeti.table.Column;
import org.daeti.table.TableRow;

/** Gathers files to add and remove, and makes all of that happen or none: see {@link Journal}. */
public final class Transaction implements AutoCloseable {
  private final Gate gate;
  private final Folder folder;
  private final List<String> remove = new ArrayList<>();
  private final List<String> add = new ArrayList<>();

  Transaction(Gate gate) {
    this.gate = gate;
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

  public void set(Manifest manifest) {
    gate.publish(stage(Layout.MANIFEST), out -> out.write(manifest.toBytes()));
  }

  public void commit() {
    decide().apply(folder);
  }

  /** The step after which the change will be made, whatever becomes of this process. */
  Journal decide() {
    Journal journal = new Journal(remove, add);
    gate.publish(Layout.JOURNAL, out -> out.write(Versioned.encode(journal)));
    return journal;
  }

  @Override
  public void close() {
    // After a takeover the staged files are another driver's.
    gate.requireOpen();
    gate.close();
    if (!folder.exists(Layout.JOURNAL)) {
      folder.delete(Layout.STAGED);
    }
  }
}
