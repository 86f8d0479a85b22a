package org.daeti.solver.diffusion;

import java.util.function.IntFunction;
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
              NAMEBLOCK(from, to, source, dt, Math.min(row, end - BLOCK * L), offsets, rates ARGUMENTS);
          } else {
            for (int row = start; row < end; row += L)
              NAME1(from, to, source, dt, Math.min(row, end - L), offsets, rates ARGUMENTS);
          }
        }
        """;

    static final Stencil INSTANCE = compile();

    private static Stencil compile() {
      String methods =
          method("uniform", "", i -> "DoubleVector.broadcast(S, rates[k])")
              + method(
                  "varying",
                  ", int first, int stride",
                  i -> load("rates", "k * stride + row - first", i));
      return Jit.instantiate(
          VectorSource.IMPORTS
              + CLASS.replace("CONSTANTS", VectorSource.CONSTANTS).replace("METHODS", methods),
          Stencil.class);
    }

    private static String method(String name, String parameters, IntFunction<String> rate) {
      return METHOD
              .replace("NAME", name)
              .replace("BLOCK", Integer.toString(BLOCK))
              .replace("PARAMETERS", parameters)
              .replace("ARGUMENTS", parameters.replace("int ", ""))
          + block(name, parameters, BLOCK, rate)
          + block(name, parameters, 1, rate);
    }

    private static String block(
        String name, String parameters, int vectors, IntFunction<String> rate) {
      return "private static void "
          + name
          + vectors
          + "(double[] from, double[] to, double[] source, double dt, int row, int[] offsets, double[] rates"
          + parameters
          + ") {\n"
          + each(vectors, i -> "DoubleVector own# = " + load("from", "row", i) + ";")
          + each(vectors, i -> "DoubleVector sum# = " + load("source", "row", i) + ";")
          + "for (int k = 0; k < offsets.length; k++) {\n"
          + each(
              vectors,
              i ->
                  "sum# = (DoubleVector) ((DoubleVector) "
                      + load("from", "row + offsets[k]", i)
                      + ".sub(own#)).fma("
                      + rate.apply(i)
                      + ", sum#);")
          + "}\n"
          + each(
              vectors,
              i ->
                  VectorSource.store(
                          "sum#.fma(DoubleVector.broadcast(S, dt), own#)", "to", "row + # * L")
                      + ";")
          + "}\n";
    }

    private static String load(String array, String index, int vector) {
      return VectorSource.load(array, index + " + " + vector + " * L");
    }

    /** A line for each vector of a block, its number in place of {@code #}. */
    private static String each(int vectors, IntFunction<String> line) {
      return IntStream.range(0, vectors)
          .mapToObj(i -> line.apply(i).replace("#", Integer.toString(i)) + "\n")
          .collect(Collectors.joining());
    }
  }
}
