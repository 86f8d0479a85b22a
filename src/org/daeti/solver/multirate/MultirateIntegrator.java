package org.daeti.solver.multirate;

import java.util.List;
import org.daeti.cell.compile.Kernel;
import org.daeti.solver.Integrator;
import org.daeti.solver.Numerics;
import org.daeti.solver.Scheme;
import org.daeti.solver.Stepping;
import org.daeti.solver.Workspace;

/** A long step, made of a whole number of fast steps that resolve every model's upstroke. */
public final class MultirateIntegrator implements Integrator {
  /** In ms. */
  private static final double DEFAULT_STEP = 0.5;

  /** In ms, unless a model needs a shorter one. */
  private static final double DEFAULT_FAST_STEP = 0.01;

  /** With the subgrid correction the step no longer sets the speed of the wave. */
  private static final double CORRECTED_FAST_STEP = 0.05 / 3;

  /** About how many cell steps a slow node takes in a step. */
  private static final double SLOW_STEPS = 1.5;

  /** What the passing of one wave costs a node, in cell steps. */
  private static final double FRONT_STEPS = 800;

  @Override
  public Stepping stepping(Numerics numerics, double stableStep, List<Kernel> kernels) {
    double usual = numerics.subgrid() ? CORRECTED_FAST_STEP : DEFAULT_FAST_STEP;
    double safe = kernels.stream().mapToDouble(Kernel::safeStep).reduce(usual, Math::min);
    double dt = numerics.dtOr(DEFAULT_STEP);
    return new Stepping(numerics, dt, dt / Stepping.stepsToCover(dt, numerics.fastStepOr(safe)));
  }

  @Override
  public boolean takesSubgrid() {
    return true;
  }

  @Override
  public Effort effort(Numerics numerics, double stableStep, double duration) {
    double dt = numerics.dtOr(DEFAULT_STEP);
    return new Effort(SLOW_STEPS / dt + FRONT_STEPS / duration, 1 / Math.min(dt, stableStep));
  }

  @Override
  public Scheme scheme(Workspace workspace) {
    return new Multirate(workspace);
  }
}
