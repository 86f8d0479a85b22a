package org.daeti.measure;

import java.util.List;
import java.util.stream.IntStream;
import org.daeti.solver.Observer;
import org.daeti.solver.Stimulus;
import org.jspecify.annotations.Nullable;

/** Ends a run once no stimulus remains, every cell has repolarised, and nothing moves. */
public final class Quiet implements Observer {
  /** In ms. */
  private static final double EVERY = 5;

  /** In mV/ms. */
  private static final double STILL = 0.02;

  /** How long after a pulse an action potential may still start, in ms. */
  private static final double LATENCY = 20;

  private final ActivationMap map;
  private final Cadence cadence;
  private double @Nullable [] before;
  private boolean quiet;

  public Quiet(ActivationMap map, List<Stimulus> stimuli, double dt) {
    this.map = map;
    cadence =
        new Cadence(
            stimuli.stream().mapToDouble(Stimulus::end).max().orElse(0) + LATENCY, EVERY, dt);
  }

  @Override
  public void observeStep(double time, double[] v) {
    if (cadence.due(time)) {
      double[] earlier = before;
      before = map.anyInBeat() ? null : v.clone();
      quiet =
          earlier != null
              && before != null
              && IntStream.range(0, v.length)
                  .allMatch(node -> Math.abs(v[node] - earlier[node]) < STILL * EVERY);
    }
  }

  @Override
  public boolean wantsToStop() {
    return quiet;
  }
}
