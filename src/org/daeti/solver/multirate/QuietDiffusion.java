package org.daeti.solver.multirate;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.daeti.solver.Stepping;
import org.daeti.solver.TissueState;
import org.daeti.solver.diffusion.Diffusion;
import org.daeti.solver.diffusion.StiffRows;
import org.daeti.solver.diffusion.SuperSteps;

/**
 * The diffusion of a multirate step in which no node is fast. The potential is then smooth, so only
 * stability counts, and whichever way takes the fewest diffusion steps is used.
 */
final class QuietDiffusion {
  private final Diffusion diffusion;
  private final TissueState state;
  private final double[] diffusionSteps;
  private final StiffRows stiff;

  QuietDiffusion(Diffusion diffusion, TissueState state, MultirateSteps steps, double dt) {
    this.diffusion = diffusion;
    this.state = state;
    int even = (int) Stepping.stepsToCover(dt, steps.bulkLimit());
    double limit = Math.min(dt, Arrays.stream(steps.limits()).min().orElseThrow());
    double[] superSteps = SuperSteps.covering(dt, limit, even);
    diffusionSteps = superSteps.length > 0 ? superSteps : new double[even];
    if (superSteps.length == 0) {
      Arrays.fill(diffusionSteps, dt / even);
    }
    // Super-steps are stable on all rows.
    int[] candidates =
        IntStream.range(0, superSteps.length > 0 ? 0 : steps.limits().length).toArray();
    stiff = new StiffRows(diffusion.matrix(), candidates, steps.limits(), dt / even);
  }

  void step() {
    if (stiff.isEmpty()) {
      diffusion.advance(diffusionSteps);
      return;
    }
    for (double diffusionStep : diffusionSteps) {
      stiff.stepAhead(state);
      diffusion.advance(diffusionStep, 1);
      stiff.land(state.potential());
    }
  }
}
