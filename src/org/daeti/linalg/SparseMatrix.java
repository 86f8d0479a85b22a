package org.daeti.linalg;

import java.util.Arrays;

/**
 * A square matrix in compressed rows. The arrays are shared, never changed after assembly.
 *
 * @param rowStart where each row's entries start, and their total at the end
 * @param columns ascending within a row, the diagonal included
 */
public record SparseMatrix(int[] rowStart, int[] columns, double[] values) {
  public int size() {
    return rowStart.length - 1;
  }

  /** Where an entry is in {@link #values}; negative if it is not stored. */
  public int indexOf(int row, int column) {
    return Arrays.binarySearch(columns, rowStart[row], rowStart[row + 1], column);
  }

  /** One entry of the product with {@code x}. */
  public double rowTimes(int row, double[] x) {
    double sum = 0;
    for (int k = rowStart[row]; k < rowStart[row + 1]; k++) {
      sum += values[k] * x[columns[k]];
    }
    return sum;
  }
}
