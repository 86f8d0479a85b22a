package org.daeti.solver.multirate;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.daeti.fem.Discretisation;
import org.daeti.solver.Stepping;
import org.daeti.solver.diffusion.StiffRows;

/**
 * How a multirate step divides: into diffusion steps, which all nodes take, and those into micro
 * steps, which fast nodes take.
 *
 * @param microStep in ms
 * @param microStepsPerReaction more than 1 on a mesh so fine that the fast step would be unstable
 * @param limits the longest diffusion step that each node can take, in ms
 * @param bulkLimit the longest that all but a few can take
 * @param stiff the few nodes that cannot take a whole diffusion step
 */
public record MultirateSteps(
    double microStep,
    int microStepsPerReaction,
    int microStepsPerDiffusionStep,
    int diffusionSteps,
    double[] limits,
    double bulkLimit,
    int[] stiff) {

  /** The share of nodes that may be left to {@link StiffRows}, which runs on one thread. */
  private static final double STIFF_SHARE = 0.02;

  /** In ms. Longer diffusion steps would distort the foot of a wave. */
  private static final double LONGEST_DIFFUSION_STEP = 0.1;

  public static MultirateSteps of(Stepping stepping, Discretisation discretisation) {
    double[] limits = new double[discretisation.nodeCount()];
    // Twice dt_s keeps the same tenth in hand as the longest substep of daeti.
    Arrays.setAll(limits, node -> 2 * discretisation.stableStep(node));
    double[] sorted = limits.clone();
    Arrays.sort(sorted);
    double bulkLimit = sorted[(int) (STIFF_SHARE * sorted.length)];
    double longestDiffusionStep = Math.min(LONGEST_DIFFUSION_STEP, bulkLimit);

    int microStepsPerReaction =
        (int) Stepping.stepsToCover(stepping.fastStep(), longestDiffusionStep);
    double microStep = stepping.fastStep() / microStepsPerReaction;
    int microSteps = (int) Math.round(stepping.dt() / microStep);
    int microStepsPerDiffusionStep =
        Math.min(microSteps, Stepping.stepsWithin(longestDiffusionStep, microStep));
    while (microSteps % microStepsPerDiffusionStep != 0) {
      microStepsPerDiffusionStep--;
    }
    double diffusionStep = microStep * microStepsPerDiffusionStep;
    int[] stiff =
        IntStream.range(0, limits.length).filter(node -> limits[node] < diffusionStep).toArray();
    return new MultirateSteps(
        microStep,
        microStepsPerReaction,
        microStepsPerDiffusionStep,
        microSteps / microStepsPerDiffusionStep,
        limits,
        bulkLimit,
        stiff);
  }

  /** In ms. */
  double fastStep() {
    return microStep * microStepsPerReaction;
  }

  /** How many make a step. */
  int fastSteps() {
    return diffusionSteps * microStepsPerDiffusionStep / microStepsPerReaction;
  }

  /** In ms. */
  public double diffusionStep() {
    return microStep * microStepsPerDiffusionStep;
  }
}
