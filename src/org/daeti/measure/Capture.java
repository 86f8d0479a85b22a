package org.daeti.measure;

import java.util.Arrays;
import org.daeti.solver.Observer;
import org.daeti.solver.SavedState;
import org.daeti.solver.Stimulus;

/** Whether any pulse of a stimulus fires cells under the electrode and sends a wave out from it. */
public final class Capture implements Observer {
  /** How long after a pulse its wave may take to leave, in ms. */
  private static final double WINDOW = 50;

  /** A run that ends sooner than this after a pulse is judged by the electrode alone. */
  private static final double SHORT_WINDOW = 10;

  private final Stimulus stimulus;
  private final int[] ring;
  private final ActivationMap map;
  private int pulse;
  private boolean captured;

  /**
   * @param ring excitable nodes round the electrode, beyond the reach of passive spread
   */
  public Capture(Stimulus stimulus, int[] ring, ActivationMap map) {
    this.stimulus = stimulus;
    this.ring = ring;
    this.map = map;
  }

  public boolean captured() {
    return captured;
  }

  @Override
  public void observeStep(double time, double[] v) {
    while (!captured
        && pulse < stimulus.count()
        && time >= onset() + stimulus.duration() + WINDOW) {
      captured = firedSinceOnset(stimulus.nodes()) && firedSinceOnset(ring);
      pulse++;
    }
  }

  @Override
  public void finish(double time, double[] v) {
    if (!captured && pulse < stimulus.count()) {
      boolean tooSoon = time < onset() + stimulus.duration() + SHORT_WINDOW;
      captured = firedSinceOnset(stimulus.nodes()) && (tooSoon || firedSinceOnset(ring));
    }
  }

  @Override
  public void exchange(SavedState saved) {
    pulse = (int) saved.value((long) pulse);
    captured = saved.value(captured ? 1L : 0L) == 1;
  }

  @Override
  public String sectionName() {
    return "Capture";
  }

  private double onset() {
    return stimulus.start() + pulse * stimulus.period();
  }

  /** An upstroke within the step of the onset can be timed up to a step before it. */
  private boolean firedSinceOnset(int[] nodes) {
    double since = onset() - 0.5;
    return Arrays.stream(nodes).anyMatch(node -> map.latestLat()[node] >= since);
  }
}
