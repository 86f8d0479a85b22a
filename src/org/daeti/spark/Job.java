package org.daeti.spark;

import java.io.Serializable;
import org.daeti.scenario.Scenario;
import org.daeti.scenario.run.SharedStart;
import org.daeti.table.TableRow;
import org.jspecify.annotations.Nullable;

/**
 * One scenario, as it is sent to an executor.
 *
 * @param labels the first cells of its row in the runs table
 * @param cost the estimated CPU seconds
 * @param compared whether it has a reference or is one, and so must leave a comparand
 * @param committed whether its rows are already in the tables, so that only the comparand is wanted
 * @param sharedStart null if no other job starts as this one does
 */
record Job(
    Scenario scenario,
    TableRow labels,
    double cost,
    long memoryBytes,
    boolean compared,
    boolean committed,
    @Nullable SharedStart sharedStart)
    implements Serializable {
  String runId() {
    return labels.runId();
  }
}
