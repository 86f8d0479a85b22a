package org.daeti.solver.reaction;

import java.util.Arrays;
import java.util.List;
import org.daeti.solver.Stimulus;

/** The sum of all stimuli at each node, over one step at a time. */
public final class StimulusField {
  private final List<Stimulus> stimuli;
  private final double[] means;
  private final double[] current;

  public StimulusField(List<Stimulus> stimuli, int nodes) {
    this.stimuli = stimuli;
    this.means = new double[stimuli.size()];
    this.current = new double[nodes];
  }

  /** In pA/pF, by node. */
  public double[] current() {
    return current;
  }

  /** Averages over a step, and returns whether any current differs from the last step's. */
  public boolean moveTo(double from, double to) {
    boolean changed = false;
    for (int s = 0; s < means.length; s++) {
      double mean = stimuli.get(s).meanOver(from, to);
      if (mean != means[s]) {
        changed = true;
        means[s] = mean;
      }
    }
    if (changed) {
      // Summed afresh, so that no rounding lingers when a pulse ends.
      Arrays.fill(current, 0);
      for (int s = 0; s < means.length; s++) {
        if (means[s] != 0) {
          for (int node : stimuli.get(s).nodes()) {
            current[node] += means[s] * stimuli.get(s).shareOf(node);
          }
        }
      }
    }
    return changed;
  }
}
