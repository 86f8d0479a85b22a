package org.daeti.solver;

import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * The diffusion of a multirate step in which no node is fast. The potential is then smooth, so only
 * stability counts, and whichever way takes the fewest passes is used.
 */
final class QuietDiffusion {
  private final Diffusion diffusion;
  private final double[] passes;
  private final StiffRows stiff;

  QuietDiffusion(Diffusion diffusion, MultirateSteps steps, double dt) {
    this.diffusion = diffusion;
    int even = (int) Stepping.stepsToCover(dt, steps.bulkLimit());
    double limit = Math.min(dt, Arrays.stream(steps.limits()).min().orElseThrow());
    double[] superSteps = SuperSteps.covering(dt, limit, even);
    passes = superSteps.length > 0 ? superSteps : new double[even];
    if (superSteps.length == 0) {
      Arrays.fill(passes, dt / even);
    }
    // Super-steps are stable on all rows.
    int[] candidates =
        IntStream.range(0, superSteps.length > 0 ? 0 : steps.limits().length).toArray();
    stiff = new StiffRows(diffusion.matrix(), candidates, steps.limits(), dt / even);
  }

  void step() {
    if (stiff.isEmpty()) {
      diffusion.advance(passes);
      return;
    }
    for (double pass : passes) {
      stiff.stepAhead(diffusion.potential());
      diffusion.advance(pass, 1);
      stiff.land(diffusion.potential());
    }
  }
}
