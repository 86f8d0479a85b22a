package org.daeti.solver.subgrid;

import java.util.BitSet;
import org.daeti.linalg.SparseMatrix;
import org.daeti.solver.Checkpoint;
import org.daeti.solver.Monodomain;

/**
 * The diffusion term of the eikonal-diffusion equation {@code c |grad T| = 1 + div(D grad T)}. It
 * is the front's curvature in widths of its foot: a convex front has more tissue to charge than
 * lies behind it, and is slower by this share.
 *
 * <p>It is taken from how the front's normal turns between neighbours. Second differences of T
 * would magnify the errors of the forecast, which is always a little late at its far edge.
 */
final class FrontCurvature {
  /** Fronts that collide have no finite curvature. */
  private static final double LEAST = -0.5;

  /** A wave gains one time constant of its foot at a wall; the lumped mass would give it two. */
  private static final double WALL_SHARE = 0.5;

  /** At most this share of a crossing is taken back, since taking it back is not stable. */
  private static final double MOST_UNDONE = 0.5;

  /**
   * The term is explicit, and so unstable where a node's neighbours exchange charge much faster
   * than the foot rises. It is halved at this ratio, and left to diffusion itself beyond.
   */
  private static final double STIFF = 8;

  /** In ms. A neighbour whose time is further off belongs to another wave. */
  private static final double OTHER_WAVE = 10;

  private final SparseMatrix links;
  private final double[] mass;
  private final double[] coordinates;
  private final Paths paths;
  private final double[] curvature;

  /** The nodes whose own curvature, before any averaging, is over the critical one. */
  private final BitSet critical = new BitSet();

  FrontCurvature(Monodomain problem, Paths paths) {
    this.paths = paths;
    links = problem.discretisation().stiffness();
    mass = problem.discretisation().mass();
    coordinates = problem.mesh().coordinates();
    curvature = new double[mass.length];
  }

  void flatten(int node) {
    curvature[node] = 0;
    critical.clear(node);
  }

  /** Until a node's neighbours have paths, it takes its curvature from upwind. */
  void inherit(int node) {
    curvature[node] = paths.atStart(node, curvature);
  }

  boolean isCritical(int node) {
    return critical.get(node);
  }

  /** What the curvature adds to the ms that a plane wave takes from the upwind face. */
  double delay(int node, double crossing) {
    return curvature[node] * (curvature[node] < 0 ? crossing : convexSpan(node, crossing));
  }

  /** Measures a node's curvature, averaged over the distance that charge spreads in a crossing. */
  void measure(int node, PlaneWave wave, double slowness, double[] time) {
    double[] normals = paths.normals();
    double turning = 0;
    double intoWall = 0;
    double around = 0;
    double coupling = 0;
    for (int k = links.rowStart()[node]; k < links.rowStart()[node + 1]; k++) {
      int other = links.columns()[k];
      double weight = other == node ? 0 : -links.values()[k];
      double x = coordinates[3 * other] - coordinates[3 * node];
      double y = coordinates[3 * other + 1] - coordinates[3 * node + 1];
      double z = coordinates[3 * other + 2] - coordinates[3 * node + 2];
      double own = normals[3 * node] * x + normals[3 * node + 1] * y + normals[3 * node + 2] * z;
      // These add up to nothing, except at a wall or a change of diffusion.
      intoWall += weight * own;
      if (Math.abs(time[other] - time[node]) < OTHER_WAVE && paths.exists(other)) {
        double theirs =
            normals[3 * other] * x + normals[3 * other + 1] * y + normals[3 * other + 2] * z;
        turning += weight * (theirs - own) / 2;
        around += Math.abs(weight) * curvature[other];
        coupling += Math.abs(weight);
      }
    }
    critical.set(node, slowness * turning > wave.criticalCurvature(slowness) * mass[node]);
    double stiffness = coupling / mass[node] * slowness * slowness / STIFF;
    double local = slowness * (turning / (1 + stiffness * stiffness) + WALL_SHARE * intoWall);
    double span = Math.abs(convexSpan(node, slowness * paths.length(node)));
    curvature[node] = Math.max(LEAST, (local + span * around) / (mass[node] + span * coupling));
  }

  void addSections(Checkpoint checkpoint) {
    checkpoint.add("subgrid.curvature", saved -> saved.array(curvature));
    checkpoint.add("subgrid.critical", saved -> saved.bits(critical));
  }

  /** Interpolating T on the upwind face already delays a convex front, by half its spread. */
  private double convexSpan(int node, double crossing) {
    return Math.max(-MOST_UNDONE * crossing, crossing - paths.spread(node) / 2);
  }
}
