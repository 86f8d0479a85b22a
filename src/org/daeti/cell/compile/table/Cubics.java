package org.daeti.cell.compile.table;

import org.daeti.jit.Jit;
import org.daeti.jit.VectorSource;

/** The one implementation of {@link VectorCubics}, compiled when a JVM first needs it. */
public final class Cubics {
  private static final String SOURCE =
      """
      public final class Generated implements org.daeti.cell.compile.table.VectorCubics {
        #CONSTANTS

        public void oneRow(double[] row, double low, int columns, double[] t, int c, double[] w, int o) {
          DoubleVector x = (DoubleVector) DoubleVector.fromArray(S, t, c).sub(low);
          int n = row.length / 4;
          for (int j = 0; j < columns; j++) {
            DoubleVector y = DoubleVector.broadcast(S, row[j + 3 * n]);
            y = (DoubleVector) y.fma(x, DoubleVector.broadcast(S, row[j + 2 * n]));
            y = (DoubleVector) y.fma(x, DoubleVector.broadcast(S, row[j + n]));
            y = (DoubleVector) y.fma(x, DoubleVector.broadcast(S, row[j]));
            #STORE_COLUMN;
          }
        }

        public void twoRows(double[] a, double aLow, double[] b, double bLow,
            int columns, double[] t, int c, double[] w, int o) {
          DoubleVector v = DoubleVector.fromArray(S, t, c);
          VectorMask inA = v.compare(VectorOperators.LT, bLow);
          DoubleVector xa = (DoubleVector) v.sub(aLow);
          DoubleVector xb = (DoubleVector) v.sub(bLow);
          int n = a.length / 4;
          for (int j = 0; j < columns; j++) {
            DoubleVector y = DoubleVector.broadcast(S, a[j + 3 * n]);
            y = (DoubleVector) y.fma(xa, DoubleVector.broadcast(S, a[j + 2 * n]));
            y = (DoubleVector) y.fma(xa, DoubleVector.broadcast(S, a[j + n]));
            y = (DoubleVector) y.fma(xa, DoubleVector.broadcast(S, a[j]));
            DoubleVector z = DoubleVector.broadcast(S, b[j + 3 * n]);
            z = (DoubleVector) z.fma(xb, DoubleVector.broadcast(S, b[j + 2 * n]));
            z = (DoubleVector) z.fma(xb, DoubleVector.broadcast(S, b[j + n]));
            z = (DoubleVector) z.fma(xb, DoubleVector.broadcast(S, b[j]));
            y = (DoubleVector) z.blend(y, inA);
            #STORE_COLUMN;
          }
        }

        public void alongRow(double[] row, double offset, double[] into, int at) {
          int n = row.length / 4;
          #ALONG
        }

        public void alongShortRow(double[] row, double offset, double[] into, int at) {
          int n = #SHORT;
          #ALONG
        }

        public void transposeShort(double[] from, int columns, double[] w, int o) {
          for (int j = 0; j < columns; j++) {
            for (int lane = 0; lane < L; lane++) {
              w[o + lane + j * L] = from[lane * #SHORT + j];
            }
          }
        }

        public void transpose(double[] from, int stride, int columns, double[] w, int o) {
          for (int lane = 0; lane < L; lane++) {
            for (int j = 0; j < columns; j++) {
              w[o + lane + j * L] = from[lane * stride + j];
            }
          }
        }
      }
      """;

  // Written out twice: the JIT would not inline a method of this size.
  private static final String ALONG =
      """
      DoubleVector x = DoubleVector.broadcast(S, offset);
      for (int j = 0; j < n; j += L) {
        DoubleVector y = DoubleVector.fromArray(S, row, j + 3 * n);
        y = (DoubleVector) y.fma(x, DoubleVector.fromArray(S, row, j + 2 * n));
        y = (DoubleVector) y.fma(x, DoubleVector.fromArray(S, row, j + n));
        y = (DoubleVector) y.fma(x, DoubleVector.fromArray(S, row, j));
        #STORE_ALONG;
      }
      """;

  public static final VectorCubics INSTANCE =
      Jit.instantiate(
          (VectorSource.IMPORTS + SOURCE)
              .replace("#CONSTANTS", VectorSource.CONSTANTS)
              .replace("#ALONG", ALONG)
              .replace("#STORE_COLUMN", VectorSource.store("y", "w", "o + j * L"))
              .replace("#STORE_ALONG", VectorSource.store("y", "into", "at + j"))
              .replace("#SHORT", Integer.toString(VectorSource.MOST_LANES)),
          VectorCubics.class);

  private Cubics() {}
}
