package org.daeti.solver;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;

/**
 * Long steps, except at wavefronts. Splitting errs only where the potential changes fast, and few
 * nodes are there: they react between short diffusion steps, as all nodes do under {@link
 * Method#OST}. The others react once, or less often if they are calm, and their current then flows
 * steadily while they diffuse.
 */
final class Multirate implements Scheme {
  private final double dt;
  private final MultirateSteps steps;
  private final Diffusion diffusion;
  private final QuietDiffusion quietDiffusion;
  private final Wavefront wavefront;
  private final FastNodes fast;
  private final Reaction slowReaction;
  private final CalmTiles calm;
  private final Stopwatch diffusing = new Stopwatch();
  private final Stopwatch reacting = new Stopwatch();

  Multirate(
      Monodomain problem,
      Stepping stepping,
      Cells cells,
      Diffusion diffusion,
      Team team,
      List<? extends Observer> observers) {
    this.diffusion = diffusion;
    dt = stepping.dt();
    steps = MultirateSteps.of(stepping, problem.discretisation());
    quietDiffusion = new QuietDiffusion(diffusion, steps, dt);
    wavefront = new Wavefront(problem, diffusion.matrix(), steps, dt, team, diffusion.potential());
    fast = new FastNodes(problem, steps, cells, diffusion, team, observers);
    slowReaction =
        new Reaction(cells, team, dt, new GradedSubsteps(cells, dt, wavefront, diffusion.matrix()));
    calm = new CalmTiles(cells, team, dt, wavefront, diffusion);
  }

  @Override
  public void step(long step, boolean last) {
    BitSet front = wavefront.find(step * dt, diffusion.potential());
    reacting.time(
        () -> {
          List<Tile> restless = calm.advance(front);
          fast.gather(front);
          slowReaction.advance(restless, diffusion.potential(), diffusion.matrix().source());
        });
    if (front.isEmpty()) {
      diffusing.time(quietDiffusion::step);
    } else {
      takePasses(step, front);
      reacting.time(fast::scatter);
    }
  }

  private void takePasses(long step, BitSet front) {
    int[] slowStiff = Arrays.stream(steps.stiff()).filter(node -> !front.get(node)).toArray();
    StiffRows stiff = new StiffRows(diffusion.matrix(), slowStiff, steps.limits(), steps.pass());
    for (int pass = 0; pass < steps.passes(); pass++) {
      long firstTick = (step * steps.passes() + pass) * steps.ticksPerPass();
      reacting.time(() -> fast.stepAhead(firstTick));
      diffusing.time(
          () -> {
            stiff.stepAhead(diffusion.potential());
            diffusion.advance(steps.pass(), 1);
            stiff.land(diffusion.potential());
            fast.land();
          });
    }
  }

  @Override
  public void exchange(SavedState saved) {
    wavefront.exchange(saved);
    fast.exchange(saved);
    slowReaction.exchange(saved);
    calm.exchange(saved);
    reacting.exchange(saved);
    diffusing.exchange(saved);
  }

  @Override
  public SolveStats stats(double endTime) {
    long cellSteps = fast.cellSteps() + slowReaction.cellSteps() + calm.cellSteps();
    return new SolveStats(endTime, cellSteps, reacting.seconds(), diffusing.seconds());
  }
}
