package org.daeti.solver.strang;

import org.daeti.solver.Checkpoint;
import org.daeti.solver.Stepping;
import org.daeti.solver.Workspace;
import org.daeti.solver.diffusion.Diffusion;

/** How diffusion takes its two halves of a Strang step. */
interface HalfSteps {
  void firstHalf(long step);

  void secondHalf(boolean lastStep);

  /** Names what this carries from step to step. */
  default void addSections(Checkpoint checkpoint) {}

  /** Each half is as many forward Euler substeps as dt_s fits into it. */
  static HalfSteps inSubsteps(Workspace workspace) {
    double half = workspace.stepping().dt() / 2;
    int count = Stepping.stepsWithin(half, workspace.problem().discretisation().stableStep());
    return new InSubsteps(workspace.newDiffusion(), half / count, count);
  }

  /** A step's second half and the next one's first are one forward Euler step. */
  static HalfSteps merged(Workspace workspace) {
    return new Merged(workspace.newDiffusion(), workspace.stepping().dt());
  }

  record InSubsteps(Diffusion diffusion, double substep, int count) implements HalfSteps {
    @Override
    public void firstHalf(long step) {
      diffusion.advance(substep, count);
    }

    @Override
    public void secondHalf(boolean lastStep) {
      diffusion.advance(substep, count);
    }
  }

  record Merged(Diffusion diffusion, double dt) implements HalfSteps {
    @Override
    public void firstHalf(long step) {
      diffusion.advance(step == 0 ? dt / 2 : dt, 1);
    }

    @Override
    public void secondHalf(boolean lastStep) {
      if (lastStep) {
        diffusion.advance(dt / 2, 1);
      }
    }
  }
}
