package org.daeti.solver.strang;

import org.daeti.cell.compile.Kernel;
import org.daeti.solver.Checkpoint;
import org.daeti.solver.Stepping;
import org.daeti.solver.Workspace;
import org.daeti.solver.reaction.Cells;
import org.daeti.solver.reaction.Substeps;
import org.daeti.solver.reaction.Tile;

/**
 * The published rule: {@code k = min(k0 + floor(|dV/dt|), k_max)}, with k0 = 5 where dV/dt is
 * positive and 1 elsewhere. As in the authors' code, dV/dt is the membrane's own, without
 * diffusion; it is taken over the last reaction. A stiff model that cannot take the step whole even
 * at rest gets as many substeps as it needs.
 */
final class RateSubsteps implements Substeps {
  /** About the mean count over a beat, for estimates of cost. */
  static final double USUAL_COUNT = 1.5;

  private static final int WHILE_DEPOLARISING = 5;

  private final Cells cells;
  private final double dt;

  /** The change of potential in the last reaction; during one, minus the potential before it. */
  private final double[] change;

  RateSubsteps(Workspace workspace) {
    cells = workspace.cells();
    dt = workspace.stepping().dt();
    change = new double[workspace.state().nodeCount()];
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
  public void addSections(Checkpoint checkpoint) {
    checkpoint.add("reaction.last_change", saved -> saved.array(change));
  }
}
