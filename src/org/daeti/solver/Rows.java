package org.daeti.solver;

/** The diffusion operator in some layout. Every layout gives the same bits. */
interface Rows {
  /** One forward Euler step of {@code dt} ms on the rows from {@code start} up to {@code end}. */
  void step(double[] from, double[] to, double dt, int start, int end);

  /** What a step of all rows reads besides the potential and the source. */
  long bytes();
}
