package org.daeti.scenario.run;

import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleConsumer;
import org.daeti.scenario.Scenario;
import org.daeti.scenario.build.Electrodes;
import org.daeti.scenario.build.LiveTissue;
import org.daeti.scenario.build.Setup;
import org.daeti.scenario.record.Measurements;
import org.daeti.solver.Monodomain;
import org.daeti.solver.Observer;
import org.daeti.solver.SavedState;
import org.daeti.solver.Solver;

/**
 * A solver with its observers. Restoring a state can fail halfway, and then a run needs another.
 */
final class Attempt implements AutoCloseable {
  /** Progress is told in steps of this share. */
  private static final double PROGRESS_STEP = 0.005;

  private final Measurements measurements;
  private final Clock clock;
  private final Solver solver;

  /**
   * @param savable whether the state may be saved or restored
   */
  Attempt(
      Setup setup,
      LiveTissue tissue,
      List<Electrodes.Electrode> electrodes,
      RunContext context,
      boolean savable) {
    Scenario scenario = setup.scenario();
    Monodomain problem =
        tissue
            .problem()
            .withStimuli(electrodes.stream().map(Electrodes.Electrode::stimulus).toList());
    measurements =
        new Measurements(setup, tissue, problem, electrodes, context.artifacts(), savable);
    List<Observer> observers = new ArrayList<>(measurements.observers());
    clock = new Clock(scenario.duration(), context.progress());
    observers.add(clock);
    solver =
        new Solver(problem, tissue.stepping(), scenario.duration(), context.threads(), observers);
  }

  Solver solver() {
    return solver;
  }

  Measurements measurements() {
    return measurements;
  }

  /** The time in the solver, with that of any saved part, so that speed-ups stay true. */
  double solveSeconds() {
    return clock.seconds();
  }

  @Override
  public void close() {
    solver.close();
    measurements.close();
  }

  /** Tells the progress, and keeps the time that a run has taken through saving and restoring. */
  private static final class Clock implements Observer {
    private final double duration;
    private final DoubleConsumer progress;
    private long started = System.nanoTime();
    private double told;

    Clock(double duration, DoubleConsumer progress) {
      this.duration = duration;
      this.progress = progress;
    }

    double seconds() {
      return (double) (System.nanoTime() - started) / 1e9;
    }

    @Override
    public void observeStep(double time, double[] v) {
      double done = time / duration;
      if (done >= told + PROGRESS_STEP && done < 1) {
        told = done;
        progress.accept(done);
      }
    }

    @Override
    public void exchange(SavedState saved) {
      long now = System.nanoTime();
      started = now - saved.value(now - started);
    }

    @Override
    public String sectionName() {
      return "Clock";
    }

    @Override
    public void finish(double time, double[] v) {
      progress.accept(1);
    }
  }
}
