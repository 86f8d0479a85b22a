package org.daeti.cell.compile.table;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.daeti.jit.Jit;
import org.daeti.jit.VectorSource;

/**
 * Generates the {@link VectorCubics} for a number of columns. With that number a constant, the JIT
 * checks few indices, and a row needs no loop, whose set-up would cost more than its few turns.
 */
public final class Cubics {
  /** C2 inlines only so many vector calls into one method. */
  private static final int VECTORS_PER_METHOD = 4;

  private static final Map<Integer, VectorCubics> BY_COLUMNS = new ConcurrentHashMap<>();

  // N is the distance between a column's coefficients.
  private static final String SOURCE =
      """
      public final class Generated extends org.daeti.cell.compile.table.VectorCubics {
        #CONSTANTS

        public void oneRow(double[] row, double low, double[] t, int c, double[] w, int o) {
          DoubleVector x = (DoubleVector) DoubleVector.fromArray(S, t, c).sub(low);
          for (int j = 0; j < COLUMNS; j++) {
            DoubleVector y = DoubleVector.broadcast(S, row[j + 3 * N]);
            y = (DoubleVector) y.fma(x, DoubleVector.broadcast(S, row[j + 2 * N]));
            y = (DoubleVector) y.fma(x, DoubleVector.broadcast(S, row[j + N]));
            y = (DoubleVector) y.fma(x, DoubleVector.broadcast(S, row[j]));
            #STORE_COLUMN;
          }
        }

        public void twoRows(double[] a, double aLow, double[] b, double bLow,
            double[] t, int c, double[] w, int o) {
          DoubleVector v = DoubleVector.fromArray(S, t, c);
          VectorMask inA = v.compare(VectorOperators.LT, bLow);
          DoubleVector xa = (DoubleVector) v.sub(aLow);
          DoubleVector xb = (DoubleVector) v.sub(bLow);
          for (int j = 0; j < COLUMNS; j++) {
            DoubleVector y = DoubleVector.broadcast(S, a[j + 3 * N]);
            y = (DoubleVector) y.fma(xa, DoubleVector.broadcast(S, a[j + 2 * N]));
            y = (DoubleVector) y.fma(xa, DoubleVector.broadcast(S, a[j + N]));
            y = (DoubleVector) y.fma(xa, DoubleVector.broadcast(S, a[j]));
            DoubleVector z = DoubleVector.broadcast(S, b[j + 3 * N]);
            z = (DoubleVector) z.fma(xb, DoubleVector.broadcast(S, b[j + 2 * N]));
            z = (DoubleVector) z.fma(xb, DoubleVector.broadcast(S, b[j + N]));
            z = (DoubleVector) z.fma(xb, DoubleVector.broadcast(S, b[j]));
            y = (DoubleVector) z.blend(y, inA);
            #STORE_COLUMN;
          }
        }

        public void transpose(double[] from, int at, double[] w, int o) {
          for (int j = 0; j < COLUMNS; j++) {
            #LANES
          }
        }

        #ALONG
      }
      """;

  private static final String ALONG_ONE_VECTOR =
      """
      y = DoubleVector.fromArray(S, row, # + 3 * N);
      y = (DoubleVector) y.fma(x, DoubleVector.fromArray(S, row, # + 2 * N));
      y = (DoubleVector) y.fma(x, DoubleVector.fromArray(S, row, # + N));
      y = (DoubleVector) y.fma(x, DoubleVector.fromArray(S, row, #));
      """
          + VectorSource.store("y", "into", "at + #")
          + ";\n";

  private Cubics() {}

  /**
   * The code for tables with so many columns, compiled when a JVM first needs it.
   *
   * @param lanes of this JVM's vectors
   */
  public static VectorCubics of(int columns, int lanes) {
    return BY_COLUMNS.computeIfAbsent(
        columns, absent -> Jit.instantiate(source(columns, lanes), VectorCubics.class));
  }

  private static String source(int columns, int lanes) {
    String sizes =
        "static final int COLUMNS = " + columns + ", N = " + VoltageTable.stride(columns) + ";";
    return (VectorSource.IMPORTS + SOURCE)
        .replace("#CONSTANTS", VectorSource.CONSTANTS + sizes)
        .replace("#STORE_COLUMN", VectorSource.store("y", "w", "o + j * L"))
        .replace(
            "#LANES",
            each(
                0, lanes, lane -> "w[o + " + lane + " + j * L] = from[at + j + " + lane + " * N];"))
        .replace("#ALONG", alongRow((columns + lanes - 1) / lanes, lanes));
  }

  private static String alongRow(int vectors, int lanes) {
    int parts = (vectors + VECTORS_PER_METHOD - 1) / VECTORS_PER_METHOD;
    String parameters = "(double[] row, double offset, double[] into, int at) {\n";
    IntFunction<String> part =
        p ->
            "static void along"
                + p
                + parameters
                + "DoubleVector y, x = DoubleVector.broadcast(S, offset);\n"
                + each(
                    p * VECTORS_PER_METHOD,
                    Math.min(vectors, (p + 1) * VECTORS_PER_METHOD),
                    vector -> ALONG_ONE_VECTOR.replace("#", Integer.toString(vector * lanes)))
                + "}\n";
    return "public void alongRow"
        + parameters
        + each(0, parts, p -> "along" + p + "(row, offset, into, at);")
        + "}\n"
        + each(0, parts, part);
  }

  private static String each(int first, int end, IntFunction<String> text) {
    return IntStream.range(first, end).mapToObj(text).collect(Collectors.joining("\n"));
  }
}
