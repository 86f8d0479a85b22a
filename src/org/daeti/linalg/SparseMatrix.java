package org.daeti.linalg;

import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;

/**
 * A matrix in compressed rows. The arrays are shared, never changed after assembly.
 *
 * @param width the number of columns
 * @param rowStart where each row's entries start, and their total at the end
 * @param columns in an assembled matrix they ascend within a row and include the diagonal; in a
 *     product they are in no order
 */
public record SparseMatrix(int width, int[] rowStart, int[] columns, double[] values) {
  /** A square matrix. */
  public SparseMatrix(int[] rowStart, int[] columns, double[] values) {
    this(rowStart.length - 1, rowStart, columns, values);
  }

  /** The number of rows. */
  public int size() {
    return rowStart.length - 1;
  }

  /** Where an entry is in {@link #values}, or negative. The row's columns must ascend. */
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

  /** The square matrix of some rows and the same columns, numbered in the order given. */
  public SparseMatrix restrictedTo(int[] kept) {
    int[] newIndex = new int[size()];
    Arrays.fill(newIndex, -1);
    for (int row = 0; row < kept.length; row++) {
      newIndex[kept[row]] = row;
    }
    int[] start = new int[kept.length + 1];
    IntArrayList keptColumns = new IntArrayList(columns.length);
    DoubleArrayList entries = new DoubleArrayList(columns.length);
    for (int row = 0; row < kept.length; row++) {
      for (int k = rowStart[kept[row]]; k < rowStart[kept[row] + 1]; k++) {
        if (newIndex[columns[k]] >= 0) {
          keptColumns.add(newIndex[columns[k]]);
          entries.add(values[k]);
        }
      }
      start[row + 1] = keptColumns.size();
    }
    return new SparseMatrix(start, keptColumns.toIntArray(), entries.toDoubleArray());
  }

  double[] diagonal() {
    double[] diagonal = new double[size()];
    for (int row = 0; row < size(); row++) {
      for (int k = rowStart[row]; k < rowStart[row + 1]; k++) {
        diagonal[row] += columns[k] == row ? values[k] : 0;
      }
    }
    return diagonal;
  }

  SparseMatrix times(SparseMatrix right) {
    int[] newStart = new int[rowStart.length];
    IntArrayList newColumns = new IntArrayList();
    DoubleArrayList newValues = new DoubleArrayList();
    int[] placeOfColumn = new int[right.width];
    Arrays.fill(placeOfColumn, -1);
    for (int row = 0; row < size(); row++) {
      for (int k = rowStart[row]; k < rowStart[row + 1]; k++) {
        for (int m = right.rowStart[columns[k]]; m < right.rowStart[columns[k] + 1]; m++) {
          int column = right.columns[m];
          if (placeOfColumn[column] < newStart[row]) {
            placeOfColumn[column] = newColumns.size();
            newColumns.add(column);
            newValues.add(0);
          }
          newValues.elements()[placeOfColumn[column]] += values[k] * right.values[m];
        }
      }
      newStart[row + 1] = newColumns.size();
    }
    return new SparseMatrix(
        right.width, newStart, newColumns.toIntArray(), newValues.toDoubleArray());
  }

  SparseMatrix transposed() {
    int entries = rowStart[size()];
    int[] newStart = new int[width + 1];
    for (int k = 0; k < entries; k++) {
      newStart[columns[k] + 1]++;
    }
    for (int column = 0; column < width; column++) {
      newStart[column + 1] += newStart[column];
    }
    int[] next = newStart.clone();
    SparseMatrix result = new SparseMatrix(size(), newStart, new int[entries], new double[entries]);
    for (int row = 0; row < size(); row++) {
      for (int k = rowStart[row]; k < rowStart[row + 1]; k++) {
        int place = next[columns[k]]++;
        result.columns[place] = row;
        result.values[place] = values[k];
      }
    }
    return result;
  }
}
