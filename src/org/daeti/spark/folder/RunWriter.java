package org.daeti.spark.folder;

import java.util.Iterator;
import java.util.List;
import java.util.SortedMap;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.TreeSet;
import org.apache.hadoop.fs.FSDataOutputStream;
import org.daeti.scenario.record.Artifacts;
import org.daeti.scenario.record.RunResult;
import org.daeti.spark.folder.Layout.Shelf;
import org.daeti.study.Job;
import org.daeti.study.Job.Purpose;
import org.daeti.table.Detail;
import org.daeti.table.RunRows;
import org.daeti.table.Table;
import org.daeti.table.TableRow;

/**
 * Writes what one job gives. Each table gets a file named after the run, so that a second attempt
 * cannot double a row. The file in the runs table comes last, with the {@link Receipt}: with it the
 * run is committed.
 */
public final class RunWriter implements Artifacts {
  private final Gate gate;
  private final Job job;
  private final Shelf shelf;
  private final boolean comparandOnly;
  private final SortedMap<String, Long> files = new TreeMap<>();

  public RunWriter(Gate gate, Job job) {
    this.gate = gate;
    this.job = job;
    shelf = job.purpose() == Purpose.SUCCESSOR ? Shelf.SUCCESSORS : Shelf.CURRENT;
    comparandOnly = job.purpose() == Purpose.COMPARAND;
  }

  /** Whether another attempt at the job has got to its end. */
  public boolean isCommitted() {
    return gate.folder().exists(path(comparandOnly ? Table.COMPARANDS : Table.RUNS));
  }

  @Override
  public void write(String name, Content content) {
    if (!comparandOnly) {
      gate.publish(
          Layout.artifacts(job.runId(), shelf) + "/" + name,
          out -> {
            FSDataOutputStream counted = new FSDataOutputStream(out, null);
            content.writeTo(counted);
            files.put(name, counted.getPos());
          });
    }
  }

  public void commit(RunResult result) {
    String id = job.runId();
    SortedSet<String> tables = new TreeSet<>();
    for (Detail detail : Detail.ALL) {
      if (detail.table() == Table.COMPARANDS ? job.compared() : !comparandOnly) {
        Iterator<TableRow> rows = detail.rows(id, result);
        if (rows.hasNext()) {
          gate.publish(path(detail.table()), detail.columns(), rows, List.of(id));
          tables.add(detail.table().toString());
        }
      }
    }
    if (!comparandOnly) {
      gate.commit(
          path(Table.RUNS), job.labels().and(RunRows.outcome(result)), new Receipt(tables, files));
    }
  }

  private String path(Table table) {
    return Layout.runFile(table, shelf, job.runId());
  }
}
