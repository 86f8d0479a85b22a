package org.daeti.solver;

/** A way of taking one step of the monodomain equation. */
public interface Scheme {
  /** Takes step number {@code step}, counted from 0. */
  void step(long step, boolean last);

  /** Names all that the scheme carries from step to step, but for the potential and the cells. */
  void addSections(Checkpoint checkpoint);

  SolveStats stats(double endTime);
}
