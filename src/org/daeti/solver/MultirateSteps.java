package org.daeti.solver;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.daeti.fem.Discretisation;

/**
 * How a multirate step divides. Fast nodes diffuse every tick; all nodes diffuse every pass.
 *
 * @param tick in ms
 * @param ticksPerReaction more than 1 on a mesh so fine that the fast step would be unstable
 * @param limits the longest diffusion step that each node can take, in ms
 * @param bulkLimit the longest that all but a few can take
 * @param stiff the few nodes that cannot take a whole pass
 */
record MultirateSteps(
    double tick,
    int ticksPerReaction,
    int ticksPerPass,
    int passes,
    double[] limits,
    double bulkLimit,
    int[] stiff) {

  /** The share of nodes that may be left to {@link StiffRows}, which runs on one thread. */
  private static final double STIFF_SHARE = 0.02;

  /** In ms. Longer passes would distort the foot of a wave. */
  private static final double LONGEST_PASS = 0.1;

  static MultirateSteps of(Stepping stepping, Discretisation discretisation) {
    double[] limits = new double[discretisation.nodeCount()];
    // Twice dt_s keeps the same tenth in hand as the longest substep of daeti.
    Arrays.setAll(limits, node -> 2 * discretisation.stableStep(node));
    double[] sorted = limits.clone();
    Arrays.sort(sorted);
    double bulkLimit = sorted[(int) (STIFF_SHARE * sorted.length)];
    double longestPass = Math.min(LONGEST_PASS, bulkLimit);

    int ticksPerReaction = (int) Stepping.stepsToCover(stepping.fastStep(), longestPass);
    double tick = stepping.fastStep() / ticksPerReaction;
    int ticks = (int) Math.round(stepping.dt() / tick);
    int ticksPerPass = Math.min(ticks, Stepping.stepsWithin(longestPass, tick));
    while (ticks % ticksPerPass != 0) {
      ticksPerPass--;
    }
    double pass = tick * ticksPerPass;
    int[] stiff = IntStream.range(0, limits.length).filter(node -> limits[node] < pass).toArray();
    return new MultirateSteps(
        tick, ticksPerReaction, ticksPerPass, ticks / ticksPerPass, limits, bulkLimit, stiff);
  }

  /** In ms. */
  double fastStep() {
    return tick * ticksPerReaction;
  }

  /** How many make a step. */
  int fastSteps() {
    return passes * ticksPerPass / ticksPerReaction;
  }

  /** In ms. */
  double pass() {
    return tick * ticksPerPass;
  }
}
