package org.daeti.scenario.check;

import org.daeti.scenario.MeshSpec;
import org.daeti.scenario.Scenario;
import org.daeti.scenario.build.MeshSource;
import org.daeti.solver.Integrator;

/** Rough memory and time of a run, from its size alone. */
public final class Footprint {
  /** Kernels, their tables and the JVM's own objects. */
  private static final double FIXED_BYTES = 48e6;

  /** Beat detection, maps, potentials and lists of nodes. */
  private static final double NODE_BYTES = 330;

  /** Conductivity and fibers. */
  private static final double ELEMENT_BYTES = 44;

  /** A matrix entry, as assembled and as laid out for the solver. */
  private static final double LINK_BYTES = 26;

  /** Its padded copy in slices, where the mesh has no stencils. */
  private static final double SLICED_LINK_BYTES = 14;

  private static final double SECONDS_PER_STATE_STEP = 2e-9;
  private static final double SECONDS_PER_LINK_STEP = 5e-10;

  private Footprint() {}

  /** The bytes of one copy of a mesh. */
  public static long ofMesh(MeshSource.Size size) {
    return (long)
        (36.0 * (double) size.nodes() + 12.0 * (double) size.elements() + 4 * size.corners());
  }

  /** The heap that a run needs, in bytes, with a model of this many states. */
  static long ofRun(Scenario scenario, MeshSource.Size size, int states) {
    boolean box = scenario.mesh() instanceof MeshSpec.Box;
    int meshCopies = box ? 1 : 2;
    double linkBytes = LINK_BYTES + (box ? 0 : SLICED_LINK_BYTES);
    int traces = scenario.mesh() == null ? 1 : scenario.record().probes().size();
    return (long)
        (FIXED_BYTES
            + meshCopies * (double) ofMesh(size)
            + (double) size.nodes() * (NODE_BYTES + 8.5 * (states + 1) + linkBytes * links(size))
            + (double) size.elements() * ELEMENT_BYTES
            + 48 * traces * scenario.duration() / scenario.record().traceEvery());
  }

  /** About how many CPU seconds the solver takes, given the largest diffusion coefficient. */
  static double cost(Scenario scenario, MeshSource.Size size, int states, double diffusion) {
    double stableStep =
        diffusion == 0
            ? Double.POSITIVE_INFINITY
            : 0.2 * size.spacing() * size.spacing() / diffusion;
    Integrator.Effort effort = scenario.solver().numerics().effort(stableStep, scenario.duration());
    return (double) size.nodes()
        * scenario.duration()
        * (effort.cellSteps() * states * SECONDS_PER_STATE_STEP
            + effort.diffusionSteps() * links(size) * SECONDS_PER_LINK_STEP);
  }

  /** The entries in a row of the stiffness matrix. */
  private static int links(MeshSource.Size size) {
    boolean simplices = size.corners() < (size.dimension() + 1.5) * (double) size.elements();
    return switch (size.dimension()) {
      case 2 -> simplices ? 7 : 9;
      case 3 -> simplices ? 15 : 27;
      default -> 3;
    };
  }
}
