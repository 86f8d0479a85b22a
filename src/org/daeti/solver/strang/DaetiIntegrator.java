package org.daeti.solver.strang;

import java.util.List;
import org.daeti.cell.compile.Kernel;
import org.daeti.solver.Integrator;
import org.daeti.solver.Numerics;
import org.daeti.solver.Scheme;
import org.daeti.solver.Stepping;
import org.daeti.solver.Workspace;

/** Reaction and diffusion each take substeps, so neither limits the step. */
public final class DaetiIntegrator implements Integrator {
  /** In ms. */
  private static final double DEFAULT_STEP = 0.1;

  @Override
  public Stepping stepping(Numerics numerics, double stableStep, List<Kernel> kernels) {
    return Stepping.uniform(numerics, numerics.dtOr(DEFAULT_STEP));
  }

  @Override
  public Effort effort(Numerics numerics, double stableStep, double duration) {
    double dt = numerics.dtOr(DEFAULT_STEP);
    return new Effort(RateSubsteps.USUAL_COUNT / dt, 1 / Math.min(dt, stableStep));
  }

  @Override
  public Scheme scheme(Workspace workspace) {
    return new StrangSplitting(
        workspace, HalfSteps.inSubsteps(workspace), new RateSubsteps(workspace));
  }
}
