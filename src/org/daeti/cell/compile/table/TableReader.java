package org.daeti.cell.compile.table;

import org.daeti.cell.compile.graph.Interpreter;
import org.daeti.cell.compile.table.VoltageTable.Row;

/** Puts a table's columns into the scratch slots of cells. For one thread at a time. */
public final class TableReader {
  /** Cells that take all their steps together: few enough to stay in the first-level cache. */
  public static final int BLOCK = 32;

  private final VoltageTable table;
  private final Interpreter.Evaluation exact;
  private final int columns;
  private final double[] potential = new double[1];
  private final double[] computed;
  private final double[] byCell;

  public TableReader(VoltageTable table, Interpreter.Evaluation exact) {
    this.table = table;
    this.exact = exact;
    columns = table.columns;
    computed = new double[columns];
    byCell = new double[BLOCK * table.stride];
  }

  /** Writes one cell's columns side by side. */
  public void readCell(double v, double[] into, int at) {
    if (columns == 0) {
      return;
    }
    Row row = table.row(v);
    if (!row.fits()) {
      compute(v, into, at);
      return;
    }
    double[] coefficients = row.coefficients;
    int stride = table.stride;
    double x = v - row.low;
    for (int j = 0; j < columns; j++) {
      into[at + j] = VoltageTable.cubic(coefficients, j, stride, x);
    }
  }

  /**
   * Writes a vector for each column and each group of {@code lanes} cells, from {@code from} up to
   * {@code to}, which is at most {@link #BLOCK} further. Each cell has {@code slots} in scratch.
   */
  public void readBlock(
      VectorCubics cubics,
      int lanes,
      double[] tile,
      int from,
      int to,
      double[] scratch,
      int slots) {
    if (columns == 0) {
      return;
    }
    int scattered = 0;
    for (int c = from; c < to; c += lanes) {
      int end = Math.min(to, c + lanes);
      if (!readTogether(cubics, tile, c, end, scratch, (c - from) * slots)) {
        readApart(cubics, tile, c, end, (c - from) * table.stride);
        scattered |= 1 << (c - from);
      }
    }
    // Last, because reading part of a vector that has only just been stored stalls the processor.
    for (; scattered != 0; scattered &= scattered - 1) {
      int first = Integer.numberOfTrailingZeros(scattered);
      cubics.transpose(byCell, first * table.stride, scratch, first * slots);
    }
  }

  /** Reads a group of cells if it lies within two rows, and tells whether it does. */
  private boolean readTogether(
      VectorCubics cubics, double[] tile, int from, int to, double[] scratch, int at) {
    Row first = table.row(tile[from]);
    int c = from + 1;
    while (c < to && holds(first, tile[c])) {
      c++;
    }
    if (c == to && first.fits()) {
      cubics.oneRow(first.coefficients, first.low, tile, from, scratch, at);
      return true;
    }
    Row second = c < to ? table.row(tile[c]) : first;
    while (c < to && (holds(second, tile[c]) || holds(first, tile[c]))) {
      c++;
    }
    if (c < to || !first.fits() || !second.fits()) {
      return false;
    }
    Row lower = first.low < second.low ? first : second;
    Row upper = first.low < second.low ? second : first;
    cubics.twoRows(
        lower.coefficients, lower.low, upper.coefficients, upper.low, tile, from, scratch, at);
    return true;
  }

  /** Writes each cell's columns side by side into {@link #byCell}, from {@code start}. */
  private void readApart(VectorCubics cubics, double[] tile, int from, int to, int start) {
    for (int c = from, at = start; c < to; c++, at += table.stride) {
      Row row = table.row(tile[c]);
      if (row.fits()) {
        cubics.alongRow(row.coefficients, tile[c] - row.low, byCell, at);
      } else {
        compute(tile[c], byCell, at);
      }
    }
  }

  private static boolean holds(Row row, double v) {
    return v >= row.low && v < row.high;
  }

  private void compute(double v, double[] into, int at) {
    potential[0] = v;
    exact.evaluate(potential, computed);
    System.arraycopy(computed, 0, into, at, columns);
  }
}
