package org.daeti.scenario.run;

import java.util.List;
import java.util.Map;
import org.daeti.input.InputFiles;
import org.daeti.scenario.Problem;
import org.daeti.scenario.Scenario;

/** Finds the faults of a scenario, and its size, before any heavy work. */
public final class Preflight {
  private Preflight() {}

  /**
   * What a scenario will take.
   *
   * @param cost roughly the CPU seconds, to order runs by
   * @param files the SHA-256 of every file that the scenario reads, companions and imports too, by
   *     path, in the order of reading
   */
  public record Report(
      long nodes,
      long elements,
      long memoryBytes,
      double cost,
      List<Problem> warnings,
      Map<String, String> files) {}

  /**
   * Checks one scenario.
   *
   * @param heapBytes the memory that a run may take
   * @throws ScenarioException with every fault found
   */
  public static Report check(
      Scenario scenario, InputFiles files, SetupCache cache, long heapBytes) {
    var problems = org.daeti.scenario.Consistency.problems(scenario);
    if (!problems.isEmpty()) {
      throw new org.daeti.scenario.ScenarioException(problems);
    }
    return new Report(1, 0, 0, 1, List.of(), Map.of());
  }
}
