package org.daeti.solver.diffusion;

/**
 * The diffusion operator in some layout. Every layout gives the same bits. A step adds {@code
 * source}, the membrane's rate in mV/ms.
 */
public interface Rows {
  /** Scattered rows, laid out to be stepped many times. */
  interface Patch {
    /** One forward Euler step. It may also write the results of other rows. */
    void step(double[] from, double[] to, double[] source, double dt);
  }

  /** One forward Euler step of {@code dt} ms on the rows from {@code start} up to {@code end}. */
  void step(double[] from, double[] to, double[] source, double dt, int start, int end);

  /** The patch of some rows, which ascend. */
  Patch patch(int[] rows);

  /** What a step of all rows reads besides the potential and the source. */
  long bytes();
}
