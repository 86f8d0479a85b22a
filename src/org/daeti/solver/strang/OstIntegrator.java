package org.daeti.solver.strang;

import java.util.List;
import java.util.Locale;
import org.daeti.cell.compile.Kernel;
import org.daeti.fem.Discretisation;
import org.daeti.input.BadInputException;
import org.daeti.solver.Integrator;
import org.daeti.solver.Numerics;
import org.daeti.solver.Scheme;
import org.daeti.solver.Stepping;
import org.daeti.solver.Workspace;
import org.daeti.solver.reaction.Substeps;
import org.daeti.solver.subgrid.MeshDrive;
import org.daeti.solver.subgrid.SubgridFront;

/** No substeps: the step is taken as asked, or refused. */
public final class OstIntegrator implements Integrator {
  /** In ms. */
  private static final double DEFAULT_STEP = 0.01;

  @Override
  public Stepping stepping(Numerics numerics, double stableStep, List<Kernel> kernels) {
    double dt = numerics.dtOr(DEFAULT_STEP);
    double limit = Discretisation.eulerLimit(stableStep);
    if (dt > limit * (1 + Stepping.SLACK)) {
      throw new BadInputException(
          String.format(
              Locale.ROOT,
              "ost is unstable at %s ms on this mesh, where the limit is %.4g ms; set"
                  + " solver.dt to %.2g ms or less, or use the method daeti, which takes substeps",
              dt,
              limit,
              0.9 * limit));
    }
    return Stepping.uniform(numerics, dt);
  }

  @Override
  public boolean refusesUnstableSteps() {
    return true;
  }

  @Override
  public boolean takesSubgrid() {
    return true;
  }

  @Override
  public Effort effort(Numerics numerics, double stableStep, double duration) {
    double dt = numerics.dtOr(DEFAULT_STEP);
    return new Effort(1 / dt, 1 / Math.min(dt, stableStep));
  }

  @Override
  public Scheme scheme(Workspace workspace) {
    HalfSteps diffusion = HalfSteps.merged(workspace);
    SubgridFront front = workspace.newSubgridFront();
    if (front != null) {
      MeshDrive drive = new MeshDrive(front, workspace.state(), workspace.stepping().dt());
      diffusion = new CorrectedHalfSteps(diffusion, drive);
    }
    return new StrangSplitting(workspace, diffusion, Substeps.NONE);
  }
}
