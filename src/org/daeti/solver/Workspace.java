package org.daeti.solver;

import java.util.List;
import org.daeti.jit.Jit;
import org.daeti.solver.diffusion.Diffusion;
import org.daeti.solver.reaction.Cells;

/**
 * What the solver hands to a scheme for one run.
 *
 * @param duration in ms
 * @param observers for a scheme that shows them nodes within a step; the solver shows its end
 */
public record Workspace(
    Monodomain problem,
    Stepping stepping,
    double duration,
    TissueState state,
    Cells cells,
    Team team,
    List<? extends Observer> observers) {

  /** Node-milliseconds below which compiling vector stencils costs more than it saves. */
  private static final double WORTH_STENCILS = 1e6;

  /** Lays out the problem's diffusion, to act on {@link #state}. */
  public Diffusion newDiffusion() {
    boolean vectorised = Jit.vectorsAreFast() && duration * problem.nodeCount() > WORTH_STENCILS;
    return new Diffusion(problem.discretisation(), vectorised, team, state);
  }
}
