package org.daeti.solver.diffusion;

import java.util.Arrays;

/**
 * Rows of an irregular matrix in sliced ELLPACK layout: {@link #HEIGHT} rows are padded to one
 * length and interleaved. Their sums then run side by side through the processor's pipelines,
 * whereas a single row waits on each multiply-add and mispredicts its own end.
 */
final class Slices implements Rows.Patch {
  static final int HEIGHT = 4;

  private final int[] rows;
  private final int[] sliceStart;
  private final int[] neighbours;
  private final double[] rates;

  Slices(DiffusionRows matrix, int[] chosen) {
    int count = (chosen.length + HEIGHT - 1) / HEIGHT;
    // The last slice is filled up with copies of the last row.
    rows = new int[count * HEIGHT];
    Arrays.setAll(rows, i -> chosen[Math.min(i, chosen.length - 1)]);
    sliceStart = new int[count + 1];
    for (int slice = 0; slice < count; slice++) {
      int longest = 0;
      for (int i = 0; i < HEIGHT; i++) {
        longest = Math.max(longest, matrix.length(rows[slice * HEIGHT + i]));
      }
      sliceStart[slice + 1] = sliceStart[slice] + longest * HEIGHT;
    }
    neighbours = new int[sliceStart[count]];
    rates = new double[neighbours.length];
    for (int i = 0; i < rows.length; i++) {
      copyRow(matrix, rows[i], sliceStart[i / HEIGHT] + i % HEIGHT, sliceStart[i / HEIGHT + 1]);
    }
  }

  @Override
  public void step(double[] from, double[] to, double[] source, double dt) {
    step(from, to, source, dt, 0, sliceStart.length - 1);
  }

  /** Steps the slices from {@code first} up to {@code end}. */
  void step(double[] from, double[] to, double[] source, double dt, int first, int end) {
    for (int slice = first; slice < end; slice++) {
      stepSlice(from, to, source, dt, slice);
    }
  }

  long bytes() {
    return 4L * (rows.length + sliceStart.length) + 12L * rates.length;
  }

  private void stepSlice(double[] from, double[] to, double[] source, double dt, int slice) {
    int at = slice * HEIGHT;
    double own0 = from[rows[at]];
    double own1 = from[rows[at + 1]];
    double own2 = from[rows[at + 2]];
    double own3 = from[rows[at + 3]];
    double sum0 = source[rows[at]];
    double sum1 = source[rows[at + 1]];
    double sum2 = source[rows[at + 2]];
    double sum3 = source[rows[at + 3]];
    for (int k = sliceStart[slice], end = sliceStart[slice + 1]; k < end; k += HEIGHT) {
      sum0 = Math.fma(from[neighbours[k]] - own0, rates[k], sum0);
      sum1 = Math.fma(from[neighbours[k + 1]] - own1, rates[k + 1], sum1);
      sum2 = Math.fma(from[neighbours[k + 2]] - own2, rates[k + 2], sum2);
      sum3 = Math.fma(from[neighbours[k + 3]] - own3, rates[k + 3], sum3);
    }
    to[rows[at]] = Math.fma(sum0, dt, own0);
    to[rows[at + 1]] = Math.fma(sum1, dt, own1);
    to[rows[at + 2]] = Math.fma(sum2, dt, own2);
    to[rows[at + 3]] = Math.fma(sum3, dt, own3);
  }

  /** As padding, a row is its own neighbour at the rate 0. */
  private void copyRow(DiffusionRows matrix, int row, int start, int end) {
    int entry = matrix.starts()[row];
    for (int k = start; k < end; k += HEIGHT, entry++) {
      boolean real = entry < matrix.ends()[row];
      neighbours[k] = real ? row + matrix.offsets()[entry] : row;
      rates[k] = real ? matrix.rates()[entry] : 0;
    }
  }
}
