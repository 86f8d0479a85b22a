package org.daeti.solver.subgrid;

import org.daeti.fem.UpwindFaces;
import org.daeti.linalg.SparseMatrix;
import org.daeti.solver.Checkpoint;
import org.daeti.solver.Monodomain;

/**
 * The diffusion term of the eikonal-diffusion equation {@code c |grad T| = 1 + div(D grad T)}. It
 * is the front's curvature in widths of its foot: a convex front has more tissue to charge than
 * lies behind it, and is slower by this share.
 */
final class FrontCurvature {
  /** A front that bends more is too small to be sure of, and is left to the cells and diffusion. */
  private static final double CRITICAL = 0.6;

  /** Fronts that collide have no finite curvature. */
  private static final double LEAST = -0.5;

  /** A wave gains one time constant of its foot at a wall; the lumped mass would give it two. */
  private static final double WALL_SHARE = 0.5;

  /** At most this share of a crossing is taken back, since taking it back is not stable. */
  private static final double MOST_UNDONE = 0.5;

  /** In ms. A neighbour further than this from the front's plane belongs to another wave. */
  private static final double OTHER_WAVE = 10;

  private final SparseMatrix links;
  private final double[] mass;
  private final double[] coordinates;
  private final double[] curvature;

  private final Paths paths;

  FrontCurvature(Monodomain problem, Paths paths) {
 this.paths = paths;
    links = problem.discretisation().stiffness();
    mass = problem.discretisation().mass();
    coordinates = problem.mesh().coordinates();
    curvature = new double[mass.length];
  }

  void flatten(int node) {
    curvature[node] = 0;
  }

  /** Until a node's neighbours have times, it takes its curvature from upwind. */
  void inherit(int node) {
    curvature[node] = Math.min(CRITICAL, paths.atStart(node, curvature));
  }

  boolean isCritical(int node) {
    return curvature[node] > CRITICAL;
  }

  /** What the curvature adds to the ms that a plane wave takes from the upwind face. */
  double delay(int node, double crossing) {
    return curvature[node] * span(node, crossing);
  }

  /** One Jacobi step towards the curvature of the times round a node. */
  void relax(int node, double crossing, double slowness, double[] time) {
    double[] normals = paths.normals();
 double gx = slowness * normals[3 * node];
    double gy = slowness * normals[3 * node + 1];
    double gz = slowness * normals[3 * node + 2];
    double sum = 0;
    double coupling = 0;
    for (int k = links.rowStart()[node]; k < links.rowStart()[node + 1]; k++) {
      int other = links.columns()[k];
      double weight = other == node ? 0 : -links.values()[k];
      double onPlane =
          gx * (coordinates[3 * other] - coordinates[3 * node])
              + gy * (coordinates[3 * other + 1] - coordinates[3 * node + 1])
              + gz * (coordinates[3 * other + 2] - coordinates[3 * node + 2]);
      // Taken from the plane, a neighbour without a time can be left out. The plane's own terms
      // add up to nothing, except at a wall or a change of diffusion.
      double offPlane = time[other] - time[node] - onPlane;
      sum += weight * (WALL_SHARE * onPlane + (Math.abs(offPlane) < OTHER_WAVE ? offPlane : 0));
      coupling += Math.abs(weight);
    }
    double step =
        (sum - mass[node] * curvature[node])
            / (mass[node] + Math.abs(span(node, crossing)) * coupling);
    curvature[node] = Math.max(LEAST, curvature[node] + step);
  }

  void addSections(Checkpoint checkpoint) {
    checkpoint.add("subgrid.curvature", saved -> saved.array(curvature));
  }

  /** Interpolating T on the upwind face already delays a convex front, by half its spread. */
  private double span(int node, double crossing) {
    return Math.max(-MOST_UNDONE * crossing, crossing - paths.spread(node) / 2);
  }
}
