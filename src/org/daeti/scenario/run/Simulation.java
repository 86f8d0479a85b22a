package org.daeti.scenario.run;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.daeti.protocol.ProtocolException;
import org.daeti.scenario.Problem;
import org.daeti.scenario.Scenario;
import org.daeti.solver.DivergenceException;
import org.daeti.solver.Monodomain;
import org.daeti.solver.Observer;
import org.daeti.solver.SolveStats;
import org.daeti.solver.Solver;

/** Runs one scenario in this JVM. */
public final class Simulation {
  /** Progress is told in steps of this share. */
  private static final double PROGRESS_STEP = 0.005;

  private final Scenario scenario;
  private final RunContext context;
  private final long started = System.nanoTime();

  private Simulation(Scenario scenario, RunContext context) {
    this.scenario = scenario;
    this.context = context;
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
    Preflight.Report report = Preflight.checkForRun(scenario, context.files(), context.cache());
    try {
      return solve(report);
    } catch (DivergenceException | ProtocolException e) {
      return RunResult.failed(
          RunSummary.failed(
              scenario, context.threads(), seconds(), Objects.requireNonNull(e.getMessage())),
          report.warnings().stream().map(Problem::toString).toList());
    }
  }

  private RunResult solve(Preflight.Report report) {
    int threads = context.threads();
    Setup setup = Setup.of(scenario, MeshSource.of(scenario), context.files(), context.cache());
    LiveTissue tissue = LiveTissue.of(setup, threads);
    List<Electrodes.Electrode> electrodes = Electrodes.of(setup, tissue, threads);
    Monodomain problem =
        tissue
            .problem()
            .withStimuli(electrodes.stream().map(Electrodes.Electrode::stimulus).toList());
    Measurements measurements = new Measurements(setup, tissue, problem, electrodes);
    List<Observer> observers = new ArrayList<>(measurements.observers());
    if (scenario.record().snapshots() != null) {
      observers.add(
          new SnapshotSeries(scenario.record().snapshots(), setup, tissue, context.artifacts()));
    }
    observers.add(new Progress());

    double ready = seconds();
    SolveStats stats =
        Solver.solve(problem, tissue.stepping(), scenario.duration(), threads, observers);
    double solved = seconds();

    RunResult.NodeMaps nodes =
        scenario.record().maps()
            ? NodeOutput.write(setup, tissue.plan(), measurements.map(), context.artifacts())
            : null;
    return measurements.result(
        stats,
        new Measurements.Times(ready, solved - ready, seconds()),
        threads,
        nodes,
        report.warnings());
  }

  private double seconds() {
    return (double) (System.nanoTime() - started) / 1e9;
  }

  private final class Progress implements Observer {
    private double told;

    @Override
    public void observeStep(double time, double[] v) {
      double done = time / scenario.duration();
      if (done >= told + PROGRESS_STEP && done < 1) {
        told = done;
        context.progress().accept(done);
      }
    }

    @Override
    public void finish(double time, double[] v) {
      context.progress().accept(1);
    }
  }
}
