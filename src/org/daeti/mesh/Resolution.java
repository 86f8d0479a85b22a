package org.daeti.mesh;

import java.util.Locale;
import java.util.Optional;

/** Whether a mesh is fine enough for the front of a wave, whose width goes with sqrt(D). */
public final class Resolution {
  /** Past a spacing of sqrt(D times this many ms), a wave is over a tenth too slow. */
  private static final double UPSTROKE_MS = 1;

  private Resolution() {}

  /** The spacing of a box mesh that resolves a wave as well as this mesh does, in cm. */
  public static double spacing(Mesh mesh) {
    int corners = mesh.elements().corners().length;
    boolean simplices = corners < (mesh.dimension() + 1.5) * mesh.elementCount();
    return mesh.meanEdge() * (simplices ? simplexShare(mesh.dimension()) : 1);
  }

  /**
   * The spacing over the mean edge, for triangles or tetrahedra. The error in a wave's speed goes
   * with the mean fourth over the mean second power of the edges' extent along its path; for edges
   * that point every way, that is 3 / (d + 2) of a squared edge.
   */
  public static double simplexShare(int dimension) {
    return Math.sqrt(3.0 / (dimension + 2));
  }

  /** What to tell the user if the spacing is too coarse for these coefficients, in cm^2/ms. */
  public static Optional<String> warning(
      double spacing, int dimension, double along, double across) {
    boolean slowerAcross = dimension > 1 && across > 0 && across < along;
    double enough = Math.sqrt(UPSTROKE_MS * (slowerAcross ? across : along));
    if (enough == 0 || spacing <= enough) {
      return Optional.empty();
    }
    boolean both = spacing > Math.sqrt(UPSTROKE_MS * along);
    return Optional.of(
        String.format(
            Locale.ROOT,
            "the mesh is too coarse for the wave%s, which will run too slowly or stop; make the"
                + " elements %.1f times smaller",
            slowerAcross ? both ? " along and across the fibers" : " across the fibers" : "",
            Math.ceil(10 * spacing / enough) / 10));
  }
}
