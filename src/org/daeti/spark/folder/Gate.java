package org.daeti.spark.folder;

import java.io.Serializable;
import java.util.Collection;
import java.util.Iterator;
import java.util.List;
import java.util.UUID;
import org.daeti.scenario.record.Artifacts.Content;
import org.daeti.table.Column;
import org.daeti.table.TableRow;

/**
 * The way by which files enter an output folder: each is written aside and then renamed, so it is
 * whole or absent.
 *
 * <p>A gate is open for one Spark job. Once it is closed, by its {@link GateKeeper} or by the next
 * driver to take the lock, a task that has outlived its job can publish nothing more.
 */
public final class Gate implements Serializable {
  private static final long serialVersionUID = 1L;

  private final Folder folder;
  private final String scratch = Layout.GATES + "/" + UUID.randomUUID();
  private final String marker = scratch + "/open";

  Gate(Folder folder) {
    this.folder = folder;
  }

  void open() {
    folder.write(marker, out -> {});
  }

  public Folder folder() {
    return folder;
  }

  public void requireOpen() {
    if (!folder.exists(marker)) {
      throw new FolderException(
          folder
              + " is not the folder that this study's driver holds. Either another driver has"
              + " taken it over, or the executors do not share it: on a cluster, --out must be"
              + " an hdfs:// or s3a:// URL, or a disk that every machine mounts");
    }
  }

  /** Writes a file, in place of any at that path. */
  public void publish(String path, Content content) {
    folder.replace(writeAside(content), path);
  }

  /**
   * Writes a file of a table, whose rows belong to the given runs. Of two attempts at one task,
   * either one's file stays.
   */
  public void publish(
      String path, List<Column> columns, Iterator<TableRow> rows, Collection<String> runIds) {
    folder.move(writeAside(out -> ParquetEncoder.write(out, columns, rows, runIds)), path);
  }

  /** Writes a run's own file in the runs table. */
  void commit(String path, TableRow run, Receipt receipt) {
    folder.move(writeAside(out -> ParquetEncoder.write(out, run, receipt)), path);
  }

  private String writeAside(Content content) {
    String aside = scratch + "/" + UUID.randomUUID();
    try {
      folder.write(aside, content);
      requireOpen();
      return aside;
    } catch (RuntimeException e) {
      try {
        folder.delete(aside);
      } catch (FolderException also) {
        e.addSuppressed(also);
      }
      throw e;
    }
  }

  void shut() {
    folder.delete(marker);
    try {
      folder.delete(scratch);
    } catch (FolderException stillWriting) {
      // A cancelled task has a file here. It cannot publish it, and the next driver clears it.
    }
  }
}
