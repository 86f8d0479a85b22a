package org.daeti.linalg;

import java.util.Arrays;
import java.util.Optional;

/**
 * Conjugate gradients for a symmetric, positive definite matrix. A multigrid preconditioner keeps
 * the work in proportion to the rows.
 */
public final class ConjugateGradients {
  private static final int MAX_ITERATIONS = 2000;

  /** The unknowns, and the iterations that they took. */
  public record Solution(double[] x, int iterations) {}

  private ConjugateGradients() {}

  /**
   * Solves {@code matrix x = load} from zero; empty if it does not converge.
   *
   * @param tolerance the norm of the residual, as a share of the load's
   */
  public static Optional<Solution> solve(SparseMatrix matrix, double[] load, double tolerance) {
    Multigrid multigrid = new Multigrid(matrix);
    double[] x = new double[load.length];
    double[] residual = load.clone();
    double[] direction = new double[load.length];
    double[] image = new double[load.length];
    double goal = tolerance * tolerance * dot(load, load);
    double previous = 1;
    for (int iteration = 0; iteration < MAX_ITERATIONS; iteration++) {
      if (dot(residual, residual) <= goal) {
        return Optional.of(new Solution(x, iteration));
      }
      double[] guess = multigrid.approximate(residual);
      double energy = dot(residual, guess);
      for (int i = 0; i < x.length; i++) {
        direction[i] = guess[i] + energy / previous * direction[i];
      }
      Arrays.setAll(image, row -> matrix.rowTimes(row, direction));
      double step = energy / dot(direction, image);
      for (int i = 0; i < x.length; i++) {
        x[i] += step * direction[i];
        residual[i] -= step * image[i];
      }
      previous = energy;
    }
    return Optional.empty();
  }

  private static double dot(double[] a, double[] b) {
    double sum = 0;
    for (int i = 0; i < a.length; i++) {
      sum += a[i] * b[i];
    }
    return sum;
  }
}
