package org.daeti.solver.multirate;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.daeti.solver.Checkpoint;
import org.daeti.solver.Method;
import org.daeti.solver.Scheme;
import org.daeti.solver.SolveStats;
import org.daeti.solver.Stopwatch;
import org.daeti.solver.TissueState;
import org.daeti.solver.Workspace;
import org.daeti.solver.diffusion.Diffusion;
import org.daeti.solver.diffusion.StiffRows;
import org.daeti.solver.reaction.Reaction;
import org.daeti.solver.reaction.Tile;
import org.daeti.solver.subgrid.SubgridFront;
import org.jspecify.annotations.Nullable;

/**
 * Long steps, except at wavefronts. Splitting errs only where the potential changes fast, and few
 * nodes are there: they react between short diffusion steps, as all nodes do under {@link
 * Method#OST}. The others react once, or less often if they are quiescent (at rest or on the
 * plateau), and their current then flows steadily while they diffuse.
 */
final class Multirate implements Scheme {
  private final double dt;
  private final MultirateSteps steps;
  private final Diffusion diffusion;
  private final TissueState state;
  private final QuietDiffusion quietDiffusion;
  private final Wavefront wavefront;
  private final @Nullable SubgridFront subgrid;
  private final FastNodes fast;
  private final Reaction slowReaction;
  private final QuiescentTiles quiescent;
  private final Stopwatch diffusing = new Stopwatch();
  private final Stopwatch reacting = new Stopwatch();

  Multirate(Workspace workspace) {
    dt = workspace.stepping().dt();
    state = workspace.state();
    diffusion = workspace.newDiffusion();
    steps = MultirateSteps.of(workspace.stepping(), workspace.problem().discretisation());
    quietDiffusion = new QuietDiffusion(diffusion, state, steps, dt);
    wavefront =
        new Wavefront(
            workspace.problem(),
            diffusion.matrix(),
            steps,
            dt,
            workspace.team(),
            state.potential());
    subgrid = workspace.newSubgridFront();
    fast = new FastNodes(workspace, steps, diffusion, subgrid);
    slowReaction =
        new Reaction(
            workspace.cells(),
            workspace.team(),
            dt,
            new GradedSubsteps(workspace, wavefront, diffusion.matrix()));
    quiescent = new QuiescentTiles(workspace, wavefront);
  }

  @Override
  public void step(long step, boolean last) {
    BitSet front = wavefront.find(step * dt, state.potential());
    if (subgrid != null) {
      front.or(subgrid.plan(step * dt, dt, state.potential()));
    }
    reacting.time(
        () -> {
          List<Tile> active = quiescent.advance(front);
          fast.gather(front, step * dt);
          slowReaction.advance(active, state.potential(), state.nextPotential());
        });
    if (front.isEmpty()) {
      diffusing.time(quietDiffusion::step);
    } else {
      diffuseWithFront(step, front);
      reacting.time(fast::scatter);
    }
  }

  private void diffuseWithFront(long step, BitSet front) {
    int[] slowStiff = Arrays.stream(steps.stiff()).filter(node -> !front.get(node)).toArray();
    StiffRows stiff =
        new StiffRows(diffusion.matrix(), slowStiff, steps.limits(), steps.diffusionStep());
    for (int i = 0; i < steps.diffusionSteps(); i++) {
      long firstMicroStep =
          (step * steps.diffusionSteps() + i) * steps.microStepsPerDiffusionStep();
      reacting.time(() -> fast.stepAhead(firstMicroStep));
      diffusing.time(
          () -> {
            stiff.stepAhead(state);
            diffusion.advance(steps.diffusionStep(), 1);
            stiff.land(state.potential());
            fast.land();
          });
    }
  }

  @Override
  public void addSections(Checkpoint checkpoint) {
    wavefront.addSections(checkpoint);
    fast.addSections(checkpoint);
    slowReaction.addSections(checkpoint);
    quiescent.addSections(checkpoint);
    if (subgrid != null) {
      subgrid.addSections(checkpoint);
    }
    checkpoint.add("reaction.nanos", reacting::exchange);
    checkpoint.add("diffusion.nanos", diffusing::exchange);
  }

  @Override
  public SolveStats stats(double endTime) {
    long cellSteps = fast.cellSteps() + slowReaction.cellSteps() + quiescent.cellSteps();
    return new SolveStats(endTime, cellSteps, reacting.seconds(), diffusing.seconds());
  }
}
