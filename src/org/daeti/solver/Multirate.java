package org.daeti.solver;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;

/**
 * Strang splitting with a long step, except at wavefronts. Splitting errs only where the potential
 * changes fast, and few nodes are there: they react between short diffusion steps, as all nodes do
 * under {@link Method#OST}. The others react once, in the middle of the step.
 */
final class Multirate implements Scheme {
  private final double dt;
  private final MultirateSteps steps;
  private final Cells cells;
  private final Diffusion diffusion;
  private final Reaction slowReaction;
  private final Wavefront wavefront;
  private final FastNodes fast;
  private final Stopwatch diffusing = new Stopwatch();
  private final Stopwatch reacting = new Stopwatch();

  /** The steps of fast cells, less the slow ones that they were spared. */
  private long fastSteps;

  Multirate(
      Monodomain problem,
      Stepping stepping,
      Cells cells,
      Diffusion diffusion,
      Team team,
      List<? extends Observer> observers) {
    this.cells = cells;
    this.diffusion = diffusion;
    dt = stepping.dt();
    steps = MultirateSteps.of(stepping, problem.discretisation());
    slowReaction = new Reaction(cells, team, dt, kernel -> SubstepRule.atRest(kernel, dt));
    wavefront = new Wavefront(problem, diffusion.matrix(), steps, dt, diffusion.potential());
    fast = new FastNodes(problem, steps, cells, diffusion, team, observers);
  }

  @Override
  public void step(long step, boolean last) {
    BitSet front = wavefront.find(step * dt, diffusion.potential());
    int[] slowStiff = Arrays.stream(steps.stiff()).filter(node -> !front.get(node)).toArray();
    StiffRows stiff = new StiffRows(diffusion.matrix(), slowStiff, steps.limits(), steps.pass());
    reacting.time(() -> fast.gather(front));
    halfStep(2 * step, stiff);
    reacting.time(
        () -> {
          slowReaction.advance(diffusion.potential());
          fast.land();
        });
    halfStep(2 * step + 1, stiff);
    reacting.time(fast::scatter);
    countFastSteps();
  }

  private void halfStep(long half, StiffRows stiff) {
    if (fast.count() == 0 && stiff.isEmpty()) {
      diffusing.time(() -> diffusion.advance(steps.pass(), steps.passesPerHalf()));
      return;
    }
    for (int pass = 0; pass < steps.passesPerHalf(); pass++) {
      long firstTick = (half * steps.passesPerHalf() + pass) * steps.ticksPerPass();
      if (fast.count() > 0) {
        reacting.time(() -> fast.stepAhead(firstTick));
      }
      diffusing.time(
          () -> {
            stiff.stepAhead(diffusion.potential());
            diffusion.advance(steps.pass(), 1);
            stiff.land(diffusion.potential());
            fast.land();
          });
    }
  }

  private void countFastSteps() {
    long reactions = 2L * steps.passesPerHalf() * steps.ticksPerPass() / steps.ticksPerReaction();
    for (int kind = 0; kind < cells.kindCount(); kind++) {
      fastSteps +=
          fast.count(kind) * (reactions - SubstepRule.atRest(cells.kernel(kind), dt).least());
    }
  }

  @Override
  public void exchange(SavedState saved) {
    slowReaction.exchange(saved);
    wavefront.exchange(saved);
    fastSteps = saved.value(fastSteps);
    reacting.exchange(saved);
    diffusing.exchange(saved);
  }

  @Override
  public SolveStats stats(double endTime) {
    return new SolveStats(
        endTime, slowReaction.cellSteps() + fastSteps, reacting.seconds(), diffusing.seconds());
  }
}
