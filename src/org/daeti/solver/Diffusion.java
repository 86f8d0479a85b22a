package org.daeti.solver;

/** The diffusion half: forward Euler steps on the potential, which it keeps. */
final class Diffusion {
  private static final int ROWS_PER_TASK = 4096;

  private final DiffusionRows rows;
  private final Team team;
  private double[] v;
  private double[] next;

  Diffusion(DiffusionRows rows, Team team, double[] initial) {
    this.rows = rows;
    this.team = team;
    this.v = initial;
    this.next = initial.clone();
  }

  /** Each node's potential. The array is another one after {@link #advance}. */
  double[] potential() {
    return v;
  }

  void advance(double dt, int substeps) {
    for (int substep = 0; substep < substeps; substep++) {
      double[] from = v;
      double[] to = next;
      team.forEach(
          (v.length + ROWS_PER_TASK - 1) / ROWS_PER_TASK,
          (member, task) ->
              rows.step(
                  from,
                  to,
                  dt,
                  task * ROWS_PER_TASK,
                  Math.min(from.length, (task + 1) * ROWS_PER_TASK)));
      v = to;
      next = from;
    }
  }
}
