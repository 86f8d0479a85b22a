package org.daeti.scenario.record;

import java.util.List;
import org.daeti.measure.Quiet;
import org.daeti.solver.Observer;

/** Ends a run under {@code solver.stop_when_quiet}, which then shows in {@code simulated_ms}. */
record EarlyStop(Quiet quiet) implements Measurement {
  static final Declaration DECLARATION = Declaration.of(EarlyStop::start);

  private static Measurement start(MeasuredRun run) {
    return run.setup().scenario().solver().stopWhenQuiet()
        ? new EarlyStop(new Quiet(run.map(), run.problem().stimuli(), run.dt()))
        : NONE;
  }

  @Override
  public List<Observer> observers() {
    return List.of(quiet);
  }
}
