package org.daeti.solver;

import org.daeti.cell.compile.Kernel;

/**
 * The published rule: {@code k = min(k0 + floor(|dV/dt|), k_max)}, with dV/dt over the last step,
 * and k0 = 5 where that is positive and 1 elsewhere. A stiff model that cannot take the step whole
 * even at rest gets as many substeps as it needs.
 */
final class RateSubsteps implements Substeps {
  private static final int WHILE_DEPOLARISING = 5;

  private final Cells cells;
  private final double dt;
  private final double[] previous;

  RateSubsteps(Cells cells, double dt) {
    this.cells = cells;
    this.dt = dt;
    previous = cells.initialPotential();
  }

  @Override
  public void choose(Tile tile, double[] v, int[] counts) {
    Kernel kernel = cells.kernel(tile.kind);
    int least = (int) Stepping.stepsToCover(dt, kernel.longestStep());
    int most = Math.max(least, Stepping.stepsWithin(dt, kernel.safeStep()));
    double perMs = 1 / dt;
    for (int lane = 0; lane < tile.count; lane++) {
      int node = tile.nodes[lane];
      double rate = (v[node] - previous[node]) * perMs;
      previous[node] = v[node];
      int wanted = (rate > 0 ? WHILE_DEPOLARISING : 1) + Math.min((int) Math.abs(rate), most);
      counts[lane] = Math.max(least, Math.min(wanted, most));
    }
  }

  @Override
  public void exchange(SavedState saved) {
    saved.array(previous);
  }
}
