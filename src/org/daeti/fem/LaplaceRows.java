package org.daeti.fem;

import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;

/**
 * A matrix of any shape in compressed rows, with the products that multigrid needs. Unlike in a
 * {@link SparseMatrix}, a row's entries are in no order and the arrays may have spare room.
 */
record LaplaceRows(int width, int[] start, int[] columns, double[] values) {
  int height() {
    return start.length - 1;
  }

  double rowTimes(int row, double[] x) {
    double sum = 0;
    for (int k = start[row]; k < start[row + 1]; k++) {
      sum += values[k] * x[columns[k]];
    }
    return sum;
  }

  double[] diagonal() {
    double[] diagonal = new double[height()];
    for (int row = 0; row < height(); row++) {
      for (int k = start[row]; k < start[row + 1]; k++) {
        diagonal[row] += columns[k] == row ? values[k] : 0;
      }
    }
    return diagonal;
  }

  LaplaceRows times(LaplaceRows right) {
    int[] newStart = new int[start.length];
    IntArrayList newColumns = new IntArrayList();
    DoubleArrayList newValues = new DoubleArrayList();
    int[] placeOfColumn = new int[right.width];
    Arrays.fill(placeOfColumn, -1);
    for (int row = 0; row < height(); row++) {
      for (int k = start[row]; k < start[row + 1]; k++) {
        for (int m = right.start[columns[k]]; m < right.start[columns[k] + 1]; m++) {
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
    return new LaplaceRows(right.width, newStart, newColumns.elements(), newValues.elements());
  }

  LaplaceRows transposed() {
    int entries = start[height()];
    int[] newStart = new int[width + 1];
    for (int k = 0; k < entries; k++) {
      newStart[columns[k] + 1]++;
    }
    for (int column = 0; column < width; column++) {
      newStart[column + 1] += newStart[column];
    }
    int[] next = newStart.clone();
    LaplaceRows result = new LaplaceRows(height(), newStart, new int[entries], new double[entries]);
    for (int row = 0; row < height(); row++) {
      for (int k = start[row]; k < start[row + 1]; k++) {
        int place = next[columns[k]]++;
        result.columns[place] = row;
        result.values[place] = values[k];
      }
    }
    return result;
  }
}
