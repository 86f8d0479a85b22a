package org.daeti.solver.strang;

import java.util.List;
import org.daeti.cell.compile.Kernel;
import org.daeti.solver.Integrator;
import org.daeti.solver.Numerics;
import org.daeti.solver.Scheme;
import org.daeti.solver.Stepping;
import org.daeti.solver.Workspace;

/** Reaction takes substeps and diffusion does not, so the step is cut to dt_s. */
public final class OstarIntegrator implements Integrator {
  /** In ms. */
  private static final double DEFAULT_STEP = 0.1;

  @Override
  public Stepping stepping(Numerics numerics, double stableStep, List<Kernel> kernels) {
    return Stepping.uniform(numerics, Math.min(numerics.dtOr(DEFAULT_STEP), stableStep));
  }

  @Override
  public Effort effort(Numerics numerics, double stableStep, double duration) {
    double dt = stepping(numerics, stableStep, List.of()).dt();
    return new Effort(RateSubsteps.USUAL_COUNT / dt, 1 / dt);
  }

  @Override
  public Scheme scheme(Workspace workspace) {
    return new StrangSplitting(workspace, HalfSteps.merged(workspace), new RateSubsteps(workspace));
  }
}
