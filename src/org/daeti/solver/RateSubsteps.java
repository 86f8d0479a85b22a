package org.daeti.solver;

import org.daeti.cell.compile.Kernel;

/**
 * The published rule: {@code k = min(k0 + floor(|dV/dt|), k_max)}, with k0 = 5 where dV/dt is
 * positive and 1 elsewhere. As in the authors' code, dV/dt is the membrane's own, without
 * diffusion; it is taken over the last reaction. A stiff model that cannot take the step whole even
 * at rest gets as many substeps as it needs.
 */
final class RateSubsteps implements Substeps {
  private static final int WHILE_DEPOLARISING = 5;

  private final Cells cells;
  private final double dt;

  /** The change of potential in the last reaction; during one, minus the potential before it. */
  private final double[] change;

  RateSubsteps(Cells cells, int nodes, double dt) {
    this.cells = cells;
    this.dt = dt;
    change = new double[nodes];
  }

  @Override
  public void choose(Tile tile, double[] v, int[] counts) {
    Kernel kernel = cells.kernel(tile.kind);
    int least = (int) Stepping.stepsToCover(dt, kernel.longestStep());
    int most = Math.max(least, Stepping.stepsWithin(dt, kernel.safeStep()));
    double perMs = 1 / dt;
    for (int lane = 0; lane < tile.count; lane++) {
      int node = tile.nodes[lane];
      double rate = change[node] * perMs;
      change[node] = -v[node];
      int wanted = (rate > 0 ? WHILE_DEPOLARISING : 1) + Math.min((int) Math.abs(rate), most);
      counts[lane] = Math.max(least, Math.min(wanted, most));
    }
  }

  @Override
  public void taken(Tile tile, double[] v, double[] result) {
    for (int lane = 0; lane < tile.count; lane++) {
      change[tile.nodes[lane]] += result[tile.nodes[lane]];
    }
  }

  @Override
  public void exchange(SavedState saved) {
    saved.array(change);
  }
}
