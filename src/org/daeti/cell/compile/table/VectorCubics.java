package org.daeti.cell.compile.table;

import org.daeti.jit.VectorSource;

/**
 * Evaluates the cubics of a voltage table with vector instructions, to the same bits as scalar
 * code. Public only so that the generated class can see it.
 *
 * <p>Each method writes column j of a group of cells to the vector at {@code w[o + j * lanes]}. The
 * group's potentials start at {@code t[c]}.
 */
public interface VectorCubics {
  /** For a group within one row, which is common: neighbours have nearly the same potential. */
  void oneRow(double[] row, double low, int columns, double[] t, int c, double[] w, int o);

  /** For a group within two rows. */
  void twoRows(
      double[] lower,
      double lowerLow,
      double[] upper,
      double upperLow,
      int columns,
      double[] t,
      int c,
      double[] w,
      int o);

  /** For one cell, at {@code x} within its row: writes its columns side by side from {@code at}. */
  void alongRow(double[] row, double x, double[] into, int at);

  /** Turns what {@link #alongRow} wrote for each cell of a group, {@code stride} apart, around. */
  void transpose(double[] from, int stride, int columns, double[] w, int o);

  /**
   * {@link #alongRow} for a stride of {@link VectorSource#MOST_LANES}, where a loop's set-up would
   * dominate.
   */
  void alongShortRow(double[] row, double x, double[] into, int at);

  /** {@link #transpose} for that stride. */
  void transposeShort(double[] from, int columns, double[] w, int o);
}
