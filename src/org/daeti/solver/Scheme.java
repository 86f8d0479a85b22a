package org.daeti.solver;

/** A way of taking one step of the monodomain equation. */
interface Scheme {
  /** Takes step number {@code step}, counted from 0. */
  void step(long step, boolean last);

  /** Each node's potential after the last step. */
  double[] potential();

  SolveStats stats(double endTime);
}
