package org.daeti.cell.compile.table;

/**
 * Evaluates the cubics of a voltage table with vector instructions, to the same bits as scalar
 * code. Public only because generated code extends it.
 *
 * <p>Each method writes column j of a group of cells to the vector at {@code w[o + j * lanes]}. The
 * group's potentials start at {@code t[c]}.
 */
public abstract class VectorCubics {
  /** For a group within one row, which is common: neighbours have nearly the same potential. */
  public abstract void oneRow(double[] row, double low, double[] t, int c, double[] w, int o);

  /** For a group within two rows. */
  public abstract void twoRows(
      double[] lower,
      double lowerLow,
      double[] upper,
      double upperLow,
      double[] t,
      int c,
      double[] w,
      int o);

  /** For one cell, at {@code x} within its row: writes its columns side by side from {@code at}. */
  public abstract void alongRow(double[] row, double x, double[] into, int at);

  /** Turns what {@link #alongRow} wrote for each cell of a group, a stride apart, around. */
  public abstract void transpose(double[] from, int at, double[] w, int o);
}
