package org.daeti.solver.diffusion;

import java.util.Arrays;
import org.daeti.solver.Stepping;

/**
 * Super-time-stepping (Alexiades, Amiez and Gremaud, 1996). Forward Euler steps whose lengths are
 * the reciprocals of a Chebyshev polynomial's roots are stable together, though most are not alone,
 * and n of them cover about n^2 / 3 stable steps. It suits a smooth potential only.
 */
public final class SuperSteps {
  /** Within a cycle rounding errors grow, the faster the longer it is. */
  private static final int LONGEST_CYCLE = 12;

  /** Over a cycle, all but the smoothest modes shrink by the cosh of twice this: to a tenth. */
  private static final double DAMPING = 1.5;

  private SuperSteps() {}

  /**
   * Steps that add up to {@code span}, or none if it would take {@code tooMany} or more.
   *
   * @param limit the longest stable Euler step
   */
  public static double[] covering(double span, double limit, int tooMany) {
    long cycles = Stepping.stepsToCover(span, sum(cycle(LONGEST_CYCLE, limit)));
    int length = 1;
    while (length < LONGEST_CYCLE && cycles * sum(cycle(length, limit)) < span) {
      length++;
    }
    if (cycles * length >= tooMany) {
      return new double[0];
    }
    double[] cycle = cycle(length, limit);
    double shrink = span / cycles / sum(cycle);
    double[] steps = new double[(int) cycles * length];
    Arrays.setAll(steps, i -> shrink * cycle[i % cycle.length]);
    return steps;
  }

  private static double[] cycle(int length, double limit) {
    double nu = Math.min(1, DAMPING * DAMPING / (length * length));
    double[] steps = new double[length];
    for (int i = 0; i < length; i++) {
      // Long and short steps alternate, so that the short ones damp what the long ones raise.
      int root = i % 2 == 0 ? i / 2 : length - 1 - i / 2;
      double cosine = StrictMath.cos(Math.PI * (2 * root + 1) / (2 * length));
      steps[i] = limit / (1 + nu - (1 - nu) * cosine);
    }
    return steps;
  }

  private static double sum(double[] steps) {
    return Arrays.stream(steps).reduce(0, Double::sum);
  }
}
