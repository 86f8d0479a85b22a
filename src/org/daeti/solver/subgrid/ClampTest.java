package org.daeti.solver.subgrid;

import java.util.Arrays;
import org.daeti.cell.compile.Kernel;
import org.daeti.solver.Stepping;

/**
 * Measures how excitable cells are, as an experimenter would: by the inward charge that a voltage
 * clamp draws from them. It works on copies. For one thread at a time.
 */
public final class ClampTest {
  private static final int LEAST_STEPS = 5;

  /**
   * Steps at the holding potential first. Some sodium channels inactivate within the foot of a
   * wave, and a test made there must not count that against them.
   */
  private static final int HOLDING_STEPS = 3;

  /** A model that needs more steps than this gets a shorter clamp. */
  private static final int MOST_STEPS = 40;

  private final Kernel kernel;
  private final double potential;
  private final int steps;
  private final Kernel.Stepper stepper;

  /**
   * @param potential in mV
   * @param duration in ms
   */
  public ClampTest(Kernel kernel, double potential, double duration) {
    this.kernel = kernel;
    this.potential = potential;
    double dt = Math.min(duration / LEAST_STEPS, kernel.longestStep());
    steps = Math.min(MOST_STEPS, Stepping.stepsWithin(duration, dt));
    stepper = kernel.stepper(dt);
  }

  /** The charge of one cell, in mV; negative if its current is outward. */
  public double charge(double[] state) {
    double[] tile = kernel.newTile();
    for (int s = 0; s < state.length; s++) {
      tile[s * Kernel.STRIDE] = state[s];
    }
    double[] charge = new double[1];
    charges(tile, 1, new double[] {state[0]}, charge);
    return charge[0];
  }

  /**
   * The same for each lane of a tile without stimuli, from its holding potential. It spoils the
   * tile.
   */
  void charges(double[] tile, int count, double[] holding, double[] byLane) {
    for (int step = 0; step < HOLDING_STEPS; step++) {
      System.arraycopy(holding, 0, tile, 0, count);
      stepper.advance(tile, count, 1);
    }
    Arrays.fill(byLane, 0, count, 0);
    for (int step = 0; step < steps; step++) {
      Arrays.fill(tile, 0, count, potential);
      stepper.advance(tile, count, 1);
      for (int lane = 0; lane < count; lane++) {
        byLane[lane] += tile[lane] - potential;
      }
    }
  }
}
