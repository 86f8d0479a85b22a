package org.daeti.solver;

import org.daeti.cell.compile.Kernel;

/**
 * How many reaction substeps a node takes: {@code k = min(k0 + floor(|dV/dt|), k_max)}, with k0 = 5
 * while it depolarises and 1 otherwise.
 *
 * @param least more than 1 only if the step is longer than the cell model allows even at rest
 * @param most k_max
 */
record SubstepRule(int least, int most) {
  private static final int WHILE_DEPOLARISING = 5;

  static final SubstepRule NONE = new SubstepRule(1, 1);

  static SubstepRule adaptive(Kernel kernel, double dt) {
    int least = atRest(kernel, dt).least;
    return new SubstepRule(least, Math.max(least, Stepping.stepsWithin(dt, kernel.safeStep())));
  }

  /** For nodes that are known to be away from any upstroke. */
  static SubstepRule atRest(Kernel kernel, double dt) {
    int substeps = (int) Stepping.stepsToCover(dt, kernel.longestStep());
    return new SubstepRule(substeps, substeps);
  }

  /** The substeps for a node whose potential changed at {@code rate} mV/ms over the last step. */
  int substeps(double rate) {
    int wanted = (rate > 0 ? WHILE_DEPOLARISING : 1) + (int) Math.min(Math.abs(rate), most);
    return Math.max(least, Math.min(wanted, most));
  }
}
