package org.daeti.study;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.daeti.input.BadInputException;
import org.daeti.input.InputFiles;
import org.daeti.scenario.cache.SetupCache;
import org.daeti.scenario.record.Artifacts;
import org.daeti.scenario.record.RunResult;
import org.daeti.scenario.record.RunSummary;
import org.daeti.scenario.run.RunContext;
import org.daeti.scenario.run.Simulation;
import org.daeti.table.RunRows;
import org.jspecify.annotations.Nullable;

/** Simulates runs in turn, in this JVM, and keeps their results in memory. */
public final class LocalRunner implements Runner {
  private final InputFiles inputs;
  private final int threads;
  private final @Nullable Path folder;
  private final SetupCache cache = new SetupCache();
  private final Map<String, RunResult> results = new HashMap<>();
  private final Map<String, Outcome> outcomes = new HashMap<>();

  /**
   * @param folder takes each run's snapshots and maps, under its id; null to write none
   */
  public LocalRunner(InputFiles inputs, int threads, @Nullable Path folder) {
    this.inputs = inputs;
    this.threads = threads;
    this.folder = folder;
  }

  @Override
  public @Nullable Outcome outcome(String runId) {
    return outcomes.get(runId);
  }

  @Override
  public void run(List<Job> round) {
    for (Job job : round) {
      RunResult result = simulate(job);
      results.put(job.runId(), result);
      outcomes.put(
          job.runId(),
          new Outcome(job.labels().and(RunRows.outcome(result)), true, result.comparand() != null));
    }
  }

  /** By run id. */
  public Map<String, RunResult> results() {
    return Map.copyOf(results);
  }

  private RunResult simulate(Job job) {
    Artifacts files = folder == null ? Artifacts.NONE : Artifacts.in(folder.resolve(job.runId()));
    long start = System.nanoTime();
    try {
      return Simulation.run(
          job.scenario(), new RunContext(threads, inputs, cache, done -> {}, files));
    } catch (BadInputException e) {
      double wallS = (System.nanoTime() - start) / 1e9;
      String error = String.join("\n", e.problems());
      return RunResult.failed(RunSummary.failed(job.scenario(), threads, wallS, error), List.of());
    }
  }
}
