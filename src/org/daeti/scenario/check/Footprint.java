package org.daeti.scenario.check;

import java.util.List;
import org.daeti.scenario.MeshSpec;
import org.daeti.scenario.Scenario;
import org.daeti.scenario.SolverSpec;
import org.daeti.scenario.build.MeshSource;
import org.daeti.solver.Method;
import org.daeti.solver.Stepping;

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

  /** What the passing of one wave costs a node under multirate, in cell steps. */
  private static final double FRONT_STEPS = 800;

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
    SolverSpec solver = scenario.solver();
    double stableStep =
        diffusion == 0
            ? Double.POSITIVE_INFINITY
            : 0.2 * size.spacing() * size.spacing() / diffusion;
    // The stability of ost is no concern here.
    double limit = solver.method() == Method.OST ? Double.POSITIVE_INFINITY : stableStep;
    double dt =
        Stepping.choose(solver.method(), solver.dt(), solver.fastStep(), limit, List.of()).dt();
    double front = solver.method() == Method.MULTIRATE ? FRONT_STEPS / scenario.duration() : 0;
    double cellSteps = (solver.method() == Method.OST ? 1 : 1.5) / dt + front;
    double diffusionSteps = 1 / Math.min(dt, stableStep);
    return (double) size.nodes()
        * scenario.duration()
        * (cellSteps * states * SECONDS_PER_STATE_STEP
            + diffusionSteps * links(size) * SECONDS_PER_LINK_STEP);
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
