package org.daeti.study;

import java.io.Serializable;
import org.daeti.pipeline.Run;
import org.daeti.scenario.Scenario;
import org.daeti.scenario.run.SharedStart;
import org.daeti.table.TableRow;
import org.jspecify.annotations.Nullable;

/**
 * One scenario to simulate, with all that a {@link Runner} must know of it.
 *
 * @param labels the first cells of its row in the runs table
 * @param compared whether it has a reference or is one, and so must leave a comparand
 * @param sharedStart null if no other job starts as this one does
 */
public record Job(
    Scenario scenario,
    TableRow labels,
    Run.Size size,
    Purpose purpose,
    boolean compared,
    @Nullable SharedStart sharedStart)
    implements Serializable {
  /** What becomes of the results. */
  public enum Purpose {
    /** They are the run's first. */
    FIRST,
    /** They take the place of the run's stored results, unless the simulation fails. */
    SUCCESSOR,
    /** The run's stored results stay, and gain a comparand. */
    COMPARAND
  }

  public String runId() {
    return labels.runId();
  }
}
