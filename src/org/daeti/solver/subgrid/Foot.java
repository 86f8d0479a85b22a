package org.daeti.solver.subgrid;

/**
 * The exponential foot of a wave at one node, and how strongly the node is drawn to it.
 *
 * @param base the potential from which it rises, in mV
 * @param height above the base now; it grows by the factor {@code growth} in each step
 * @param highest the height at which it stops
 * @param share of the node's distance from the foot that one step closes
 * @param brake 1 if the pull may undo diffusion, and 0 if it may only add to it
 */
record Foot(double base, double height, double growth, double highest, double share, double brake) {
  /** For a node that is not drawn anywhere. */
  static final Foot NONE = new Foot(0, 0, 0, 0, 0, 0);

  /** The foot goes on past the level, to this multiple, so that a late node is pushed harder. */
  private static final double OVERSHOOT = 2;

  /** Keeps the height clear of subnormal numbers, which are slow. */
  private static final double EARLIEST_PHASE = -200;

  /** Both {@code phase}, which is 0 at the level, and {@code step} are in time constants. */
  static Foot of(
      double base, double level, double phase, double step, double share, boolean brakes) {
    double rise = level - base;
    return new Foot(
        base,
        rise * StrictMath.exp(Math.max(EARLIEST_PHASE, phase)),
        StrictMath.exp(step),
        OVERSHOOT * rise,
        share,
        brakes ? 1 : 0);
  }

  /**
   * A node's potential after a step of diffusion and of the pull. The pull may undo diffusion, but
   * never holds back a cell that a stimulus or its own current raises.
   *
   * @param kept the share of diffusion's change that counts
   */
  static double drive(
      double before, double diffused, double kept, double target, double share, double brake) {
    double weakened = before + kept * (diffused - before);
    double pulled = weakened + share * (target - weakened);
    double least = weakened < before ? weakened : weakened - brake * (weakened - before);
    return pulled > least ? pulled : least;
  }
}
