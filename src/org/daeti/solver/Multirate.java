package org.daeti.solver;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;

/**
 * Long steps, except at wavefronts. Splitting errs only where the potential changes fast, and few
 * nodes are there: they react between short diffusion steps, as all nodes do under {@link
 * Method#OST}. The others react once, and their current then flows steadily while they diffuse.
 */
final class Multirate implements Scheme {
  private final double dt;
  private final MultirateSteps steps;
  private final Cells cells;
  private final Team team;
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
    this.team = team;
    this.diffusion = diffusion;
    dt = stepping.dt();
    steps = MultirateSteps.of(stepping, problem.discretisation());
    wavefront = new Wavefront(problem, diffusion.matrix(), steps, dt, team, diffusion.potential());
    slowReaction =
        new Reaction(cells, team, dt, new GradedSubsteps(cells, dt, wavefront, diffusion.matrix()));
    fast = new FastNodes(problem, steps, cells, diffusion, team, observers);
  }

  @Override
  public void step(long step, boolean last) {
    BitSet front = wavefront.find(step * dt, diffusion.potential());
    int[] slowStiff = Arrays.stream(steps.stiff()).filter(node -> !front.get(node)).toArray();
    StiffRows stiff = new StiffRows(diffusion.matrix(), slowStiff, steps.limits(), steps.pass());
    reacting.time(() -> fast.gather(front));
    reacting.time(this::reactSlowly);
    diffuse(step, stiff);
    reacting.time(fast::scatter);
    countFastSteps();
  }

  /**
   * Sets the source of diffusion to each slow node's mean ionic current. Delivered at once, as
   * splitting would, it would upset the balance between unlike neighbours.
   */
  private void reactSlowly() {
    double[] v = diffusion.potential();
    double[] source = diffusion.matrix().source();
    slowReaction.advance(v, source);
    double perMs = 1 / dt;
    team.forRanges(
        v.length,
        (start, end) -> {
          for (int node = start; node < end; node++) {
            source[node] = wavefront.isSlow(node) ? (source[node] - v[node]) * perMs : 0;
          }
        });
  }

  private void diffuse(long step, StiffRows stiff) {
    if (fast.count() == 0 && stiff.isEmpty()) {
      diffusing.time(() -> diffusion.advance(steps.pass(), steps.passes()));
      return;
    }
    for (int pass = 0; pass < steps.passes(); pass++) {
      long firstTick = (step * steps.passes() + pass) * steps.ticksPerPass();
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
    long reactions = (long) steps.passes() * steps.ticksPerPass() / steps.ticksPerReaction();
    for (int kind = 0; kind < cells.kindCount(); kind++) {
      fastSteps += fast.count(kind) * (reactions - GradedSubsteps.least(cells.kernel(kind), dt));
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
