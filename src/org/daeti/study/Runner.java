package org.daeti.study;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** Simulates rounds of runs, and keeps their results. */
public interface Runner {
  /** What is kept of a run, from any round or an earlier process; null if it has not ended. */
  @Nullable Outcome outcome(String runId);

  /** Simulates jobs, in any order, and returns once all have ended. One may fail alone. */
  void run(List<Job> round);
}
