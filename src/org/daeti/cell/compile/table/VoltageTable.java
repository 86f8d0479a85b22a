package org.daeti.cell.compile.table;

import org.daeti.cell.compile.graph.Interpreter;
import org.daeti.jit.VectorSource;
import org.jspecify.annotations.Nullable;

/**
 * Functions of voltage, for one step and one set of parameters, as piecewise cubics.
 *
 * <p>A row spans 2 mV. One that misses the tolerance is halved, and halved again, which closes in
 * on jumps, kinks and poles; what is left of those, like all beyond the table's range, is computed.
 * Rows are fitted when a cell first reaches them. They depend on nothing else, so threads share
 * them, and it does not matter who came first.
 */
public final class VoltageTable {
  /** Coefficients in a cubic. */
  public static final int ORDER = 4;

  private static final double ROW_WIDTH = 2;
  private static final double NARROWEST_ROW = ROW_WIDTH / 128;
  private static final int ROWS_EACH_SIDE = 256;

  /** Of the column's size in the row. The error is largest at the ends, where it is checked. */
  private static final double TOLERANCE = 1e-4;

  /** Of the column's size anywhere. It keeps rounding noise in a vanishing tail from counting. */
  private static final double NEGLIGIBLE = 1e-9;

  private static final double[] TYPICAL_POTENTIALS = {-85.3, -41.3, 3.3, 41.3};

  /** The zeros of the fourth Chebyshev polynomial are at plus and minus these. */
  private static final double INNER = StrictMath.sin(Math.PI / 8);

  private static final double OUTER = StrictMath.cos(Math.PI / 8);

  /** Potentials from {@code low} up to, but without, {@code high}. */
  static final class Row {
    final double low;
    final double high;

    /**
     * All columns' constant terms, then their linear terms and so on, in powers of V - low; empty
     * where cubics do not fit.
     */
    final double[] coefficients;

    private final @Nullable Row[] halves = new Row[2];

    private Row(double low, double high, double[] coefficients) {
      this.low = low;
      this.high = high;
      this.coefficients = coefficients;
    }

    boolean fits() {
      return coefficients.length > 0;
    }
  }

  private static final Row OUTSIDE = new Row(0, 0, new double[0]);

  final int columns;

  /** The distance between a column's coefficients: room for whole vectors along a row. */
  final int stride;

  private final Interpreter.Evaluation exact;
  private final double[] negligible;

  // Read without a lock: a row's fields are final, and a thread that sees none takes the lock.
  private final @Nullable Row[] rows = new Row[2 * ROWS_EACH_SIDE];

  public VoltageTable(Interpreter.Evaluation exact, int columns) {
    this.exact = exact;
    this.columns = columns;
    stride = stride(columns);
    negligible = new double[columns];
    for (double v : TYPICAL_POTENTIALS) {
      double[] values = exact.at(v);
      for (int j = 0; j < columns; j++) {
        double size = Double.isFinite(values[j]) ? Math.abs(values[j]) : 0;
        negligible[j] = Math.max(negligible[j], NEGLIGIBLE * size);
      }
    }
  }

  public static int stride(int columns) {
    return (columns + VectorSource.MOST_LANES - 1)
        / VectorSource.MOST_LANES
        * VectorSource.MOST_LANES;
  }

  /** The row for a potential. Where it does not fit, the columns must be computed. */
  Row row(double v) {
    // Nearly always a whole row that is fitted already. The sum may round up into the next one.
    int guess = (int) Math.fma(v, 1 / ROW_WIDTH, ROWS_EACH_SIDE);
    Row row = guess >= 0 && guess < rows.length ? rows[guess] : null;
    return row != null && row.fits() && v >= row.low ? row : find(v);
  }

  private Row find(double v) {
    double below = Math.floor(v * (1 / ROW_WIDTH));
    if (Math.abs(below) >= ROWS_EACH_SIDE) {
      return OUTSIDE;
    }
    int index = (int) below + ROWS_EACH_SIDE;
    Row row = rows[index];
    if (row == null) {
      row = fill(rows, index, (index - ROWS_EACH_SIDE) * ROW_WIDTH, ROW_WIDTH);
    }
    while (!row.fits() && row.high - row.low > NARROWEST_ROW) {
      double width = (row.high - row.low) / 2;
      int side = v < row.low + width ? 0 : 1;
      Row half = row.halves[side];
      row = half != null ? half : fill(row.halves, side, row.low + side * width, width);
    }
    return row;
  }

  private synchronized Row fill(@Nullable Row[] siblings, int index, double low, double width) {
    Row row = siblings[index];
    if (row == null) {
      double[] coefficients = interpolate(low, width);
      boolean fits = fits(coefficients, low, width);
      row = new Row(low, low + width, fits ? coefficients : new double[0]);
      siblings[index] = row;
    }
    return row;
  }

  /** Newton's divided differences at the Chebyshev points, multiplied out. */
  private double[] interpolate(double low, double width) {
    double[] x = {1 - OUTER, 1 - INNER, 1 + INNER, 1 + OUTER};
    double[][] samples = new double[ORDER][];
    for (int k = 0; k < ORDER; k++) {
      x[k] *= width / 2;
      samples[k] = exact.at(low + x[k]);
    }
    double[] coefficients = new double[ORDER * stride];
    for (int j = 0; j < columns; j++) {
      for (int order = 1; order < ORDER; order++) {
        for (int k = ORDER - 1; k >= order; k--) {
          samples[k][j] = (samples[k][j] - samples[k - 1][j]) / (x[k] - x[k - order]);
        }
      }
      for (int from = ORDER - 2; from >= 0; from--) {
        for (int k = from; k < ORDER - 1; k++) {
          samples[k][j] -= x[from] * samples[k + 1][j];
        }
      }
      for (int k = 0; k < ORDER; k++) {
        coefficients[k * stride + j] = samples[k][j];
      }
    }
    return coefficients;
  }

  private boolean fits(double[] coefficients, double low, double width) {
    double[] checked = {low, low + width / 2, Math.nextDown(low + width)};
    double[][] truth = {exact.at(checked[0]), exact.at(checked[1]), exact.at(checked[2])};
    for (int j = 0; j < columns; j++) {
      double size = Math.max(Math.abs(truth[0][j]), Math.abs(truth[2][j]));
      for (int k = 0; k < checked.length; k++) {
        double value = cubic(coefficients, j, stride, checked[k] - low);
        // A branch that is not taken at this potential may have no value at all.
        boolean undefined = Double.isNaN(truth[k][j]) && Double.isNaN(value);
        boolean close = Math.abs(value - truth[k][j]) <= TOLERANCE * size + negligible[j];
        if (!undefined && !close) {
          return false;
        }
      }
    }
    return true;
  }

  static double cubic(double[] c, int column, int stride, double x) {
    double upper = Math.fma(c[column + 3 * stride], x, c[column + 2 * stride]);
    return Math.fma(Math.fma(upper, x, c[column + stride]), x, c[column]);
  }
}
