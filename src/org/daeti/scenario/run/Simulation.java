package org.daeti.scenario.run;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Supplier;
import org.daeti.cell.UnstableCellException;
import org.daeti.protocol.ProtocolException;
import org.daeti.scenario.Problem;
import org.daeti.scenario.Scenario;
import org.daeti.scenario.build.Electrodes;
import org.daeti.scenario.build.LiveTissue;
import org.daeti.scenario.build.MeshSource;
import org.daeti.scenario.build.Setup;
import org.daeti.scenario.cache.SetupCache;
import org.daeti.scenario.check.Preflight;
import org.daeti.scenario.record.Measurements;
import org.daeti.scenario.record.RunResult;
import org.daeti.scenario.record.RunSummary;
import org.daeti.solver.DivergenceException;
import org.daeti.solver.SolveStats;

/** Runs one scenario in this JVM. */
public final class Simulation {
  /** A run that is expected to take more seconds than this is worth warming vector code up for. */
  private static final double WORTH_WARMING = 1;

  private final Scenario scenario;
  private final RunContext context;
  private final SetupCache cache;
  private final List<Problem> warnings = new ArrayList<>();
  private final long started = System.nanoTime();

  private Simulation(Scenario scenario, RunContext context) {
    this.scenario = scenario;
    this.context = context;
    cache = context.cache().forOneRun();
  }

  /**
   * Runs a scenario to its end. If it diverges, or a threshold or a tuning has no answer, the
   * result is a failed one that says so.
   *
   * @throws ScenarioException if the scenario has a fault
   * @throws java.util.concurrent.CancellationException if the thread is interrupted
   */
  public static RunResult run(Scenario scenario, RunContext context) {
    return new Simulation(scenario, context).run();
  }

  private RunResult run() {
    Preflight.Report report = Preflight.checkForRun(scenario, context.files(), cache);
    warnings.addAll(report.warnings());
    try {
      return solve(report);
    } catch (DivergenceException | ProtocolException | UnstableCellException e) {
      return RunResult.failed(
          RunSummary.failed(
              scenario, context.threads(), seconds(), Objects.requireNonNull(e.getMessage())),
          warnings.stream().map(Problem::toString).toList());
    }
  }

  private RunResult solve(Preflight.Report report) {
    int threads = context.threads();
    Setup setup = Setup.of(scenario, MeshSource.of(scenario), context.files(), cache);
    if (report.cost() > WORTH_WARMING) {
      setup.cells().kernel(setup.cells().tissue()).prepare();
    }
    LiveTissue tissue = LiveTissue.of(setup, threads);
    warnings.addAll(tissue.warnings(setup));
    List<Electrodes.Electrode> electrodes = Electrodes.of(setup, tissue, threads);
    Resumption resumption = context.resumption();
    SavePoints saves =
        resumption == null ? null : new SavePoints(resumption, setup, tissue, report);
    Supplier<Attempt> fresh =
        () -> new Attempt(setup, tissue, electrodes, context, saves != null && saves.any());

    double ready = seconds();
    try (Attempt attempt = saves == null ? fresh.get() : saves.start(fresh)) {
      SolveStats stats = saves == null ? attempt.solver().finish() : saves.finish(attempt.solver());
      Measurements.Times times =
          new Measurements.Times(ready, attempt.solveSeconds(), this::seconds);
      return attempt.measurements().result(stats, times, threads, warnings);
    }
  }

  private double seconds() {
    return (double) (System.nanoTime() - started) / 1e9;
  }
}
