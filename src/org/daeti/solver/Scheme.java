package org.daeti.solver;

/** A way of taking one step of the monodomain equation. */
interface Scheme {
  /** Takes step number {@code step}, counted from 0. */
  void step(long step, boolean last);

  /** Saves or restores all that the scheme carries from step to step, but for the cells. */
  void exchange(SavedState saved);

  SolveStats stats(double endTime);
}
