package org.daeti.cell.compile.table;

import org.daeti.cell.compile.graph.Interpreter;
import org.daeti.cell.compile.table.VoltageTable.Row;
import org.daeti.jit.VectorSource;

/** Puts a table's columns into the scratch slots of cells. For one thread at a time. */
public final class TableReader {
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
    byCell = new double[VectorSource.MOST_LANES * table.stride];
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

  /** Writes a vector for each column, for the group of cells from {@code from} up to {@code to}. */
  public void readGroup(
      VectorCubics cubics, double[] tile, int from, int to, double[] scratch, int at) {
    if (columns == 0) {
      return;
    }
    Row first = table.row(tile[from]);
    int c = from + 1;
    while (c < to && holds(first, tile[c])) {
      c++;
    }
    if (c == to && first.fits()) {
      cubics.oneRow(first.coefficients, first.low, columns, tile, from, scratch, at);
      return;
    }
    Row second = c < to ? table.row(tile[c]) : first;
    while (c < to && (holds(second, tile[c]) || holds(first, tile[c]))) {
      c++;
    }
    if (c == to && first.fits() && second.fits()) {
      Row lower = first.low < second.low ? first : second;
      Row upper = first.low < second.low ? second : first;
      cubics.twoRows(
          lower.coefficients,
          lower.low,
          upper.coefficients,
          upper.low,
          columns,
          tile,
          from,
          scratch,
          at);
      return;
    }
    readScattered(cubics, tile, from, to, scratch, at);
  }

  private void readScattered(
      VectorCubics cubics, double[] tile, int from, int to, double[] scratch, int at) {
    int stride = table.stride;
    for (int c = from; c < to; c++) {
      Row row = table.row(tile[c]);
      if (!row.fits()) {
        compute(tile[c], byCell, (c - from) * stride);
      } else if (stride == VectorSource.MOST_LANES) {
        cubics.alongShortRow(row.coefficients, tile[c] - row.low, byCell, (c - from) * stride);
      } else {
        cubics.alongRow(row.coefficients, tile[c] - row.low, byCell, (c - from) * stride);
      }
    }
    if (stride == VectorSource.MOST_LANES) {
      cubics.transposeShort(byCell, columns, scratch, at);
    } else {
      cubics.transpose(byCell, stride, columns, scratch, at);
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
