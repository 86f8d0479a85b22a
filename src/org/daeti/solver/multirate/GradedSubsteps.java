package org.daeti.solver.multirate;

import java.util.Arrays;
import org.daeti.cell.compile.Kernel;
import org.daeti.cell.compile.MultirateRules;
import org.daeti.solver.Stepping;
import org.daeti.solver.Workspace;
import org.daeti.solver.diffusion.DiffusionRows;
import org.daeti.solver.reaction.Cells;
import org.daeti.solver.reaction.Substeps;
import org.daeti.solver.reaction.Tile;

/**
 * The substeps of multirate's slow nodes. Much of the error in APD is made just after the upstroke,
 * while calcium is released and the plateau forms, so steps start short behind a wavefront and
 * double as it recedes. Most of the rest comes from gates lagging half a step behind the currents
 * that they drive, which midpoint steps avoid.
 */
final class GradedSubsteps implements Substeps {
  private final Cells cells;
  private final double dt;
  private final Wavefront wavefront;
  private final DiffusionRows matrix;
  private final double[] membraneRate;

  GradedSubsteps(Workspace workspace, Wavefront wavefront, DiffusionRows matrix) {
    cells = workspace.cells();
    dt = workspace.stepping().dt();
    membraneRate = workspace.state().membraneRate();
    this.matrix = matrix;
    this.wavefront = wavefront;
  }

  @Override
  public void choose(Tile tile, double[] v, int[] counts) {
    int least = (int) Stepping.stepsToCover(dt, cells.kernel(tile.kind).longestMidpointStep());
    for (int lane = 0; lane < tile.count; lane++) {
      int node = tile.nodes[lane];
      // What becomes of a fast node's lane is discarded.
      int count = MultirateRules.gradedSubsteps(least, dt, wavefront.age(node));
      counts[lane] = count > least && wavefront.isFast(node) ? least : count;
    }
  }

  @Override
  public Kernel.Stepper stepper(Kernel kernel, double substep) {
    return kernel.midpointStepper(substep);
  }

  /**
   * A cell may draw a steady current from its neighbours, as a fibroblast does. Reacting alone it
   * would drift away from the potential that it really has, so that current is lent to it between
   * the substeps and taken back afterwards.
   */
  @Override
  public void take(Kernel.Stepper stepper, Tile tile, int count, double[] v) {
    stepper.advance(tile.states, tile.count, 1);
    if (count == 1) {
      return;
    }
    double[] lent = new double[tile.count];
    Arrays.setAll(lent, lane -> dt / count * matrix.inflow(v, tile.nodes[lane], 0));
    for (int substep = 1; substep < count; substep++) {
      tile.addToPotential(lent, 1);
      stepper.advance(tile.states, tile.count, 1);
    }
    tile.addToPotential(lent, 1 - count);
  }

  /**
   * Turns the result into each slow node's mean ionic current, the source of diffusion. Delivered
   * at once, as splitting would, it would upset the balance between unlike neighbours.
   */
  @Override
  public void taken(Tile tile, double[] v, double[] result) {
    double perMs = 1 / dt;
    for (int lane = 0; lane < tile.count; lane++) {
      int node = tile.nodes[lane];
      membraneRate[node] = wavefront.isFast(node) ? 0 : (result[node] - v[node]) * perMs;
    }
  }
}
