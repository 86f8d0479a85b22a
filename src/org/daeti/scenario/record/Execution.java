package org.daeti.scenario.record;

import java.util.Locale;
import org.daeti.measure.Cadence;
import org.daeti.scenario.Scenario;
import org.daeti.solver.Monodomain;
import org.daeti.solver.SolveStats;
import org.jspecify.annotations.Nullable;

/**
 * The first columns of {@code runs}: how a run was solved, and what that cost.
 *
 * @param status {@code ok} or {@code failed}
 * @param simulatedMs less than the scenario's duration if the run stopped early
 */
record Execution(
    String status,
    @Nullable String error,
    String method,
    int nodes,
    int elements,
    double dtMs,
    @Nullable Double dtStableMs,
    int threads,
    String kernel,
    double wallS,
    double setupS,
    double solveS,
    double reactionS,
    double diffusionS,
    long cellSteps,
    double simulatedMs) {

  /** Those of the columns that a failed run has. */
  record Failure(String status, String error, String method, int threads, double wallS) {}

  static Execution of(MeasuredRun run, SolveStats stats, Measurements.Times times, int threads) {
    boolean cell = run.setup().singleCell();
    Monodomain problem = run.problem();
    double stableStep = problem.discretisation().stableStep();
    return new Execution(
        RunSummary.OK,
        null,
        methodOf(run.setup().scenario()),
        cell ? 1 : problem.nodeCount(),
        cell ? 0 : problem.mesh().elementCount(),
        run.dt(),
        Double.isFinite(stableStep) ? stableStep : null,
        threads,
        problem.kinds().stream().anyMatch(kind -> kind.kernel().vectorised()) ? "vector" : "scalar",
        times.wall().getAsDouble(),
        times.setup(),
        times.solve(),
        stats.reactionSeconds(),
        stats.diffusionSeconds(),
        stats.cellSteps(),
        Cadence.tidy(stats.endTime()));
  }

  static String methodOf(Scenario scenario) {
    return scenario.solver().method().name().toLowerCase(Locale.ROOT);
  }
}
