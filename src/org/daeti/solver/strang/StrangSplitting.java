package org.daeti.solver.strang;

import org.daeti.solver.Checkpoint;
import org.daeti.solver.Scheme;
import org.daeti.solver.SolveStats;
import org.daeti.solver.Stopwatch;
import org.daeti.solver.TissueState;
import org.daeti.solver.Workspace;
import org.daeti.solver.reaction.Cells;
import org.daeti.solver.reaction.Reaction;
import org.daeti.solver.reaction.StimulusField;
import org.daeti.solver.reaction.Substeps;

/**
 * One step from t to t + dt solves three equations, each from the result of the one before:
 *
 * <pre>
 * dV/dt = div(D grad V)                            for dt / 2
 * dV/dt = -I_ion(V, w) + I_stim,  dw/dt = f(V, w)  for dt
 * dV/dt = div(D grad V)                            for dt / 2
 * </pre>
 *
 * The three methods differ only in their substeps.
 */
public final class StrangSplitting implements Scheme {
  private final double dt;
  private final TissueState state;
  private final Cells cells;
  private final HalfSteps diffusion;
  private final Reaction reaction;
  private final StimulusField stimuli;
  private final Stopwatch diffusing = new Stopwatch();
  private final Stopwatch reacting = new Stopwatch();

  StrangSplitting(Workspace workspace, HalfSteps diffusion, Substeps substeps) {
    this.diffusion = diffusion;
    dt = workspace.stepping().dt();
    state = workspace.state();
    cells = workspace.cells();
    reaction = new Reaction(cells, workspace.team(), dt, substeps);
    stimuli = new StimulusField(workspace.problem().stimuli(), state.nodeCount());
  }

  @Override
  public void step(long step, boolean last) {
    diffusing.time(() -> diffusion.firstHalf(step));
    reacting.time(() -> react(step * dt, (step + 1) * dt));
    diffusing.time(() -> diffusion.secondHalf(last));
  }

  private void react(double from, double to) {
    if (stimuli.moveTo(from, to)) {
      reaction.stimulate(stimuli.current());
    }
    reaction.advance(cells.tiles(), state.potential(), state.potential());
  }

  @Override
  public void addSections(Checkpoint checkpoint) {
    reaction.addSections(checkpoint);
    checkpoint.add("reaction.nanos", reacting::exchange);
    checkpoint.add("diffusion.nanos", diffusing::exchange);
    diffusion.addSections(checkpoint);
  }

  @Override
  public SolveStats stats(double endTime) {
    return new SolveStats(endTime, reaction.cellSteps(), reacting.seconds(), diffusing.seconds());
  }
}
