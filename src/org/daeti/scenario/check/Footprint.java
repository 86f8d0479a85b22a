package org.daeti.scenario.check;

import org.daeti.scenario.MeshSpec;
import org.daeti.scenario.Scenario;
import org.daeti.scenario.build.MeshSource;

/** Rough memory of a run, from its size alone. */
final class Footprint {
  /** Kernels, their tables and the JVM's own objects. */
  private static final double FIXED_BYTES = 48e6;

  /** Beat detection, maps, potentials and lists of nodes. */
  private static final double NODE_BYTES = 330;

  /** The forecast of the front, besides the elements round each node. */
  private static final double SUBGRID_NODE_BYTES = 170;

  /** Conductivity and fibers. */
  private static final double ELEMENT_BYTES = 44;

  /** A matrix entry, as assembled and as laid out for the solver. */
  private static final double LINK_BYTES = 26;

  /** Its padded copy in slices, where the mesh has no stencils. */
  private static final double SLICED_LINK_BYTES = 14;

  private Footprint() {}

  /** The heap that a run needs, in bytes, with a model of this many states. */
  static long ofRun(Scenario scenario, MeshSource.Size size, int states) {
    boolean box = scenario.mesh() instanceof MeshSpec.Box;
    int meshCopies = box ? 1 : 2;
    double linkBytes = LINK_BYTES + (box ? 0 : SLICED_LINK_BYTES);
    int traces = scenario.mesh() == null ? 1 : scenario.record().probes().size();
    return (long)
        (FIXED_BYTES
            + meshCopies * (double) size.bytes()
            + (double) size.nodes() * (NODE_BYTES + 8.5 * (states + 1) + linkBytes * links(size))
            + (double) size.elements() * ELEMENT_BYTES
            + (scenario.solver().subgrid()
                ? SUBGRID_NODE_BYTES * (double) size.nodes() + 4 * size.corners()
                : 0)
            + 48 * traces * scenario.duration() / scenario.record().traceEvery());
  }

  /** The entries in a row of the stiffness matrix. */
  static int links(MeshSource.Size size) {
    boolean simplices = size.corners() < (size.dimension() + 1.5) * (double) size.elements();
    return switch (size.dimension()) {
      case 2 -> simplices ? 7 : 9;
      case 3 -> simplices ? 15 : 27;
      default -> 3;
    };
  }
}
