package org.daeti.cell.compile;

import static org.daeti.cell.compile.Kernel.STRIDE;
import static org.daeti.cell.compile.Kernel.TILE;

import org.daeti.cell.compile.Kernel.Stepper;

/**
 * Steps cells through an upstroke at two rates. The upstroke current takes every short step. The
 * rest of the model takes one step for several of those, and its current is held meanwhile. For one
 * thread at a time.
 */
public final class SplitStepper {
  private final Stepper upstroke;
  private final Stepper slowUpstroke;
  private final Stepper slowWhole;
  private final int[] moving;
  private final int steps;
  private final double[] kept;

  /**
   * @param moving the states that the upstroke current changes
   * @param steps the short steps in a slow-current step
   */
  SplitStepper(Stepper upstroke, Stepper slowUpstroke, Stepper slowWhole, int[] moving, int steps) {
    this.upstroke = upstroke;
    this.slowUpstroke = slowUpstroke;
    this.slowWhole = slowWhole;
    this.moving = moving;
    this.steps = steps;
    kept = new double[moving.length * TILE];
  }

  /**
   * Begins a slow-current step: takes the slow states to its end.
   *
   * @param expected by lane, the change of potential that the step is likely to bring
   * @param held receives, by lane, what the slow currents add to the potential in each short step
   */
  public void stepSlowCurrents(double[] tile, int cells, double[] expected, double[] held) {
    for (int i = 0; i < moving.length; i++) {
      System.arraycopy(tile, moving[i] * STRIDE, kept, i * TILE, cells);
    }
    stepAtMeanPotential(slowUpstroke, tile, cells, expected);
    System.arraycopy(tile, 0, held, 0, cells);
    restore(tile, cells);
    stepAtMeanPotential(slowWhole, tile, cells, expected);
    double share = 1.0 / steps;
    for (int lane = 0; lane < cells; lane++) {
      held[lane] = (tile[lane] - held[lane]) * share;
    }
    restore(tile, cells);
  }

  /** Takes one short step within a slow-current step. */
  public void advance(double[] tile, int cells, double[] held) {
    upstroke.advance(tile, cells, 1);
    for (int lane = 0; lane < cells; lane++) {
      tile[lane] += held[lane];
    }
  }

  /** At the mean of the potentials that the short steps will start from. */
  private void stepAtMeanPotential(Stepper stepper, double[] tile, int cells, double[] expected) {
    double toMiddle = 0.5 * (steps - 1) / steps;
    for (int lane = 0; lane < cells; lane++) {
      tile[lane] += toMiddle * expected[lane];
    }
    stepper.advance(tile, cells, 1);
  }

  private void restore(double[] tile, int cells) {
    for (int i = 0; i < moving.length; i++) {
      System.arraycopy(kept, i * TILE, tile, moving[i] * STRIDE, cells);
    }
  }
}
