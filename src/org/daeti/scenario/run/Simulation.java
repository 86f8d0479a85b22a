package org.daeti.scenario.run;

import org.daeti.scenario.Scenario;

/** Runs one scenario in this JVM. */
public final class Simulation {
  private Simulation() {}

  /**
   * Runs a scenario to its end. A run that diverges gives a failed result.
   *
   * @throws ScenarioException if the scenario has a fault
   */
  public static RunResult run(Scenario scenario, RunContext context) {
    var problems = org.daeti.scenario.Consistency.problems(scenario);
    if (!problems.isEmpty()) {
      throw new org.daeti.scenario.ScenarioException(problems);
    }
    return RunResult.failed(
        RunSummary.failed(scenario, context.threads(), 0, "there is no solver yet"),
        java.util.List.of());
  }
}
