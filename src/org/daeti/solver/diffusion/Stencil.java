package org.daeti.solver.diffusion;

import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.daeti.jit.Jit;
import org.daeti.jit.VectorSource;

/**
 * Vector code for a stretch of diffusion rows whose neighbours lie at the same offsets. It does the
 * arithmetic of {@link DiffusionRows#step} in the same order, and so gives the same bits. Public
 * only because generated code extends it.
 */
public abstract class Stencil {
  /** The rows that one vector holds; a stretch must be at least as long. */
  public abstract int lanes();

  /** Steps rows that all have the rate {@code rates[k]} towards the neighbour at offset k. */
  public abstract void uniform(
      double[] from,
      double[] to,
      double[] source,
      double dt,
      int start,
      int end,
      int[] offsets,
      double[] rates);

  /**
   * Like {@link #uniform}, for one vector of rows from each of {@code starts}. The short runs of a
   * wavefront then fill whole blocks together.
   */
  public abstract void scattered(
      double[] from,
      double[] to,
      double[] source,
      double dt,
      int[] starts,
      int[] offsets,
      double[] rates);

  /** Steps rows whose rate towards offset k is at {@code k * stride + row - first}. */
  public abstract void varying(
      double[] from,
      double[] to,
      double[] source,
      double dt,
      int start,
      int end,
      int[] offsets,
      double[] rates,
      int first,
      int stride);

  /** The vector stencil, compiled on first use. Needs {@link Jit#vectorsAreFast}. */
  static Stencil vector() {
    return Compiled.INSTANCE;
  }

  private static final class Compiled {
    /** Vectors in flight: each sum is a chain of multiply-adds, too slow alone. */
    private static final int BLOCK = 4;

    private static final String CLASS =
        """
        public final class Generated extends org.daeti.solver.diffusion.Stencil {
          CONSTANTS
          public int lanes() { return L; }
          METHODS
        }
        """;

    // A last block that overlaps the one before needs no mask, and only repeats some rows.
    private static final String METHOD =
        """
        public void NAME(double[] from, double[] to, double[] source, double dt, int start, int end,
            int[] offsets, double[] rates PARAMETERS) {
          if (end - start >= BLOCK * L) {
            for (int row = start; row < end; row += BLOCK * L)
              NAMEBLOCK(from, to, source, dt, offsets, rates, Math.min(row, end - BLOCK * L) ARGUMENTS);
          } else {
            for (int row = start; row < end; row += L)
              NAME1(from, to, source, dt, offsets, rates, Math.min(row, end - L) ARGUMENTS);
          }
        }
        """;

    private static final String SCATTERED =
        """
        public void scattered(double[] from, double[] to, double[] source, double dt, int[] starts,
            int[] offsets, double[] rates) {
          int last = starts.length - 1;
          for (int i = 0; i <= last; i += BLOCK)
            scatteredBLOCK(from, to, source, dt, offsets, rates ROWS);
        }
        """;

    private static final String SHARED_RATE = "DoubleVector.broadcast(S, rates[k])";

    static final Stencil INSTANCE = compile();

    private static Stencil compile() {
      String methods =
          method("uniform", "", SHARED_RATE)
              + scattered()
              + method(
                  "varying",
                  ", int first, int stride",
                  VectorSource.load("rates", "k * stride + row - first + # * L"));
      return Jit.instantiate(
          VectorSource.IMPORTS
              + CLASS.replace("CONSTANTS", VectorSource.CONSTANTS).replace("METHODS", methods),
          Stencil.class);
    }

    private static String method(String name, String parameters, String rate) {
      return METHOD
              .replace("NAME", name)
              .replace("BLOCK", Integer.toString(BLOCK))
              .replace("PARAMETERS", parameters)
              .replace("ARGUMENTS", parameters.replace("int ", ""))
          + block(name, ", int row" + parameters, BLOCK, "row + # * L", rate)
          + block(name, ", int row" + parameters, 1, "row + # * L", rate);
    }

    private static String scattered() {
      return SCATTERED
              .replace("BLOCK", Integer.toString(BLOCK))
              .replace("ROWS", each(BLOCK, ", starts[Math.min(i + #, last)]"))
          + block("scattered", each(BLOCK, ", int row#"), BLOCK, "row#", SHARED_RATE);
    }

    /** In {@code row} and {@code rate}, {@code #} stands for the number of a vector. */
    private static String block(
        String name, String parameters, int vectors, String row, String rate) {
      String neighbour = VectorSource.load("from", "offsets[k] + " + row);
      String result = "sum#.fma(DoubleVector.broadcast(S, dt), own#)";
      return "private static void "
          + name
          + vectors
          + "(double[] from, double[] to, double[] source, double dt, int[] offsets, double[] rates"
          + parameters
          + ") {\n"
          + each(vectors, "DoubleVector own# = " + VectorSource.load("from", row) + ";")
          + each(vectors, "DoubleVector sum# = " + VectorSource.load("source", row) + ";")
          + "for (int k = 0; k < offsets.length; k++) {\n"
          + each(
              vectors,
              "sum# = (DoubleVector) ((DoubleVector) %s.sub(own#)).fma(%s, sum#);"
                  .formatted(neighbour, rate))
          + "}\n"
          + each(vectors, VectorSource.store(result, "to", row) + ";")
          + "}\n";
    }

    /** A line for each vector of a block, its number in place of {@code #}. */
    private static String each(int vectors, String line) {
      return IntStream.range(0, vectors)
          .mapToObj(i -> line.replace("#", Integer.toString(i)) + "\n")
          .collect(Collectors.joining());
    }
  }
}
