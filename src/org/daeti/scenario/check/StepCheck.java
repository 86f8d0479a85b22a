package org.daeti.scenario.check;

import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;
import org.daeti.fem.Assembly;
import org.daeti.fem.Conductivity;
import org.daeti.fem.Discretisation;
import org.daeti.fem.Slivers;
import org.daeti.mesh.Mesh;
import org.daeti.scenario.Scenario;
import org.daeti.scenario.SolverSpec;
import org.daeti.scenario.build.Couplings;
import org.daeti.scenario.build.Geometry;
import org.daeti.scenario.build.Setup;
import org.daeti.scenario.build.TissuePlan;

/**
 * Refuses before the run a step that its method would refuse as unstable, assembling the tissue
 * only if it is close.
 */
final class StepCheck {
  /** Anisotropy and mixed coefficients can widen a Gershgorin disc by about this much. */
  private static final double MARGIN = 1.25;

  private StepCheck() {}

  /** Tuned coefficients are not known yet, so the run itself checks those. */
  static void requireStable(Scenario scenario, Supplier<Setup> lazySetup) {
    SolverSpec solver = scenario.solver();
    boolean tuned =
        scenario.tissue().velocity() != null
            || scenario.regions().values().stream().anyMatch(region -> region.velocity() != null);
    if (!solver.method().integrator().refusesUnstableSteps() || scenario.mesh() == null || tuned) {
      return;
    }
    Setup setup = lazySetup.get();
    Geometry geometry = setup.geometry();
    Mesh mesh = geometry.mesh();
    // Softening could only lengthen this step, and would not scale with the diffusion.
    double unitStep =
        geometry.shared(
            "unit diffusion",
            Double.class,
            unused -> 0,
            () ->
                Assembly.assemble(mesh, Conductivity.isotropic(mesh.elementCount(), 1))
                    .stableStep());
    double dt = Couplings.stepping(solver, Double.POSITIVE_INFINITY, List.of()).dt();
    if (MARGIN * dt
        > Discretisation.eulerLimit(unitStep / Couplings.largestCoefficient(scenario))) {
      Object key =
          Arrays.asList(
              scenario.tissue(),
              List.copyOf(scenario.regions().values()),
              scenario.fibrosis(),
              scenario.ventricles());
      Couplings.stepping(
          solver, stableStep(geometry, key, () -> new TissuePlan(setup).conductivity()), List.of());
    }
  }

  private static double stableStep(
      Geometry geometry, Object key, Supplier<Conductivity> conductivity) {
    return geometry.shared(
        key,
        Double.class,
        unused -> 0,
        () -> Slivers.assemble(geometry.mesh(), conductivity.get()).stableStep());
  }
}
