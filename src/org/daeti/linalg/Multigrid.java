package org.daeti.linalg;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * One level of smoothed-aggregation multigrid, holding the levels below it. A cycle is symmetric
 * and positive definite, as conjugate gradients need.
 */
public final class Multigrid {
  /** A coupling is strong if it has this share of the strongest in its row. */
  private static final double STRONG = 0.25;

  private static final int ALONE = -1;

  private record Coarser(SparseMatrix up, SparseMatrix down, Multigrid level) {}

  private final SparseMatrix matrix;
  private final double[] diagonal;
  private final @Nullable Coarser coarser;

  Multigrid(SparseMatrix matrix) {
    this.matrix = matrix;
    this.diagonal = matrix.diagonal();
    SparseMatrix aggregates = aggregates(matrix);
    if (aggregates.width() == 0) {
      coarser = null;
    } else {
      SparseMatrix up = smoothed(matrix, aggregates);
      SparseMatrix down = up.transposed();
      coarser = new Coarser(up, down, new Multigrid(down.times(matrix.times(up))));
    }
  }

  /** One V-cycle from zero, with a Gauss-Seidel sweep on the way down and one on the way up. */
  double[] approximate(double[] load) {
    double[] x = new double[load.length];
    for (int row = 0; row < x.length; row++) {
      relax(row, load, x);
    }
    if (coarser != null) {
      double[] residual = new double[x.length];
      Arrays.setAll(residual, row -> load[row] - matrix.rowTimes(row, x));
      double[] coarseLoad = new double[coarser.down().size()];
      for (int row = 0; row < coarseLoad.length; row++) {
        coarseLoad[row] = coarser.down().rowTimes(row, residual);
      }
      double[] correction = coarser.level().approximate(coarseLoad);
      for (int row = 0; row < x.length; row++) {
        x[row] += coarser.up().rowTimes(row, correction);
      }
    }
    for (int row = x.length - 1; row >= 0; row--) {
      relax(row, load, x);
    }
    return x;
  }

  private void relax(int row, double[] load, double[] x) {
    x[row] += (load[row] - matrix.rowTimes(row, x)) / diagonal[row];
  }

  /**
   * Groups each node with strong neighbours, as a matrix with a column of ones for each group. A
   * group has two nodes or more, so every level is at most half the one above.
   */
  private static SparseMatrix aggregates(SparseMatrix matrix) {
    int[] group = new int[matrix.size()];
    Arrays.fill(group, ALONE);
    int groups = 0;
    for (int row = 0; row < group.length; row++) {
      int[] strong = group[row] == ALONE ? strongNeighbours(matrix, row) : new int[0];
      if (strong.length > 0 && Arrays.stream(strong).allMatch(node -> group[node] == ALONE)) {
        group[row] = groups;
        for (int node : strong) {
          group[node] = groups;
        }
        groups++;
      }
    }
    int[] start = new int[group.length + 1];
    int[] columns = new int[group.length];
    for (int row = 0; row < group.length; row++) {
      int joined = group[row];
      if (joined == ALONE) {
        for (int node : strongNeighbours(matrix, row)) {
          joined = joined == ALONE ? group[node] : joined;
        }
      }
      columns[start[row]] = joined;
      start[row + 1] = start[row] + (joined == ALONE ? 0 : 1);
    }
    double[] ones = new double[group.length];
    Arrays.fill(ones, 1);
    return new SparseMatrix(groups, start, columns, ones);
  }

  private static int[] strongNeighbours(SparseMatrix matrix, int row) {
    double strongest = 0;
    for (int k = matrix.rowStart()[row]; k < matrix.rowStart()[row + 1]; k++) {
      strongest = Math.min(strongest, matrix.values()[k]);
    }
    int[] strong = new int[matrix.rowStart()[row + 1] - matrix.rowStart()[row]];
    int count = 0;
    for (int k = matrix.rowStart()[row]; k < matrix.rowStart()[row + 1]; k++) {
      if (matrix.values()[k] < STRONG * strongest && matrix.columns()[k] != row) {
        strong[count++] = matrix.columns()[k];
      }
    }
    return Arrays.copyOf(strong, count);
  }

  /** Softens the edges of the groups with a Jacobi step, damped by each row's absolute sum. */
  private static SparseMatrix smoothed(SparseMatrix matrix, SparseMatrix aggregates) {
    double[] step = new double[matrix.rowStart()[matrix.size()]];
    for (int row = 0; row < matrix.size(); row++) {
      double sum = 0;
      for (int k = matrix.rowStart()[row]; k < matrix.rowStart()[row + 1]; k++) {
        sum += Math.abs(matrix.values()[k]);
      }
      for (int k = matrix.rowStart()[row]; k < matrix.rowStart()[row + 1]; k++) {
        step[k] = (matrix.columns()[k] == row ? 1 : 0) - 4.0 / 3 * matrix.values()[k] / sum;
      }
    }
    return new SparseMatrix(matrix.width(), matrix.rowStart(), matrix.columns(), step)
        .times(aggregates);
  }
}
