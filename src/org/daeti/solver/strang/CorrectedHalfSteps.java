package org.daeti.solver.strang;

import org.daeti.solver.Checkpoint;
import org.daeti.solver.subgrid.MeshDrive;

/** Merged half steps of diffusion, with the subgrid correction. */
record CorrectedHalfSteps(HalfSteps plain, MeshDrive drive) implements HalfSteps {
  @Override
  public void firstHalf(long step) {
    drive.beforeDiffusion(step);
    plain.firstHalf(step);
    drive.afterDiffusion();
  }

  @Override
  public void secondHalf(boolean lastStep) {
    drive.afterReaction();
    plain.secondHalf(lastStep);
  }

  @Override
  public void addSections(Checkpoint checkpoint) {
    drive.addSections(checkpoint);
  }
}
