package org.daeti.measure;

import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.daeti.solver.Observer;
import org.daeti.solver.SavedState;
import org.daeti.solver.Stimulus;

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
  private final DoubleArrayList before = new DoubleArrayList();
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
      boolean repolarised = !map.anyInBeat();
      quiet =
          repolarised
              && !before.isEmpty()
              && IntStream.range(0, v.length)
                  .allMatch(node -> Math.abs(v[node] - before.getDouble(node)) < STILL * EVERY);
      before.clear();
      if (repolarised) {
        before.addElements(0, v);
      }
    }
  }

  @Override
  public boolean wantsToStop() {
    return quiet;
  }

  @Override
  public void exchange(SavedState saved) {
    cadence.exchange(saved);
    saved.list(before);
    quiet = saved.value(quiet ? 1L : 0L) == 1;
  }

  @Override
  public String sectionName() {
    return "Quiet";
  }
}
