package org.daeti.solver;

import org.daeti.solver.multirate.MultirateIntegrator;
import org.daeti.solver.strang.DaetiIntegrator;
import org.daeti.solver.strang.OstIntegrator;
import org.daeti.solver.strang.OstarIntegrator;

/** The ways of stepping through time. Pipelines and saved states use these names. */
public enum Method {
  /** Dual adaptive explicit time integration: both halves take their own substeps. */
  DAETI(new DaetiIntegrator()),
  /** Operator splitting with adaptive reaction, at a step that diffusion allows. */
  OSTAR(new OstarIntegrator()),
  /** Plain operator splitting at a short step: the reference. */
  OST(new OstIntegrator()),
  /** Nodes at a wavefront take short steps, and all others one long step. */
  MULTIRATE(new MultirateIntegrator());

  @SuppressWarnings("ImmutableEnumChecker") // Integrators have no fields.
  private final Integrator integrator;

  Method(Integrator integrator) {
    this.integrator = integrator;
  }

  public Integrator integrator() {
    return integrator;
  }
}
