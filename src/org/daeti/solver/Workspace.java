package org.daeti.solver;

import java.util.List;
import org.daeti.jit.Jit;
import org.daeti.solver.diffusion.Diffusion;
import org.daeti.solver.reaction.Cells;
import org.daeti.solver.subgrid.SubgridFront;
import org.jspecify.annotations.Nullable;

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

  /** The subgrid correction for this run, or null if it is off or has no cells to act on. */
  public @Nullable SubgridFront newSubgridFront() {
    return stepping.numerics().subgrid()
            && problem.kinds().stream().anyMatch(kind -> kind.wave() != null)
        ? new SubgridFront(this)
        : null;
  }

  /** Lays out the problem's diffusion, to act on {@link #state}. */
  public Diffusion newDiffusion() {
    boolean vectorised = Jit.vectorsAreFast() && duration * problem.nodeCount() > WORTH_STENCILS;
    return new Diffusion(problem.discretisation(), vectorised, team, state);
  }
}
