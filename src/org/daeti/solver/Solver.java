package org.daeti.solver;

import java.util.List;
import java.util.concurrent.CancellationException;

/** Runs a monodomain problem. The result has the same bits for any number of threads. */
public final class Solver {
  private static final int TILES_PER_TASK = 16;

  private Solver() {}

  /**
   * Steps from time 0 until {@code duration} ms is reached or an observer wants to stop.
   *
   * @throws DivergenceException if the potential blows up
   * @throws CancellationException if the thread is interrupted
   */
  public static SolveStats solve(
      Monodomain problem,
      Stepping stepping,
      double duration,
      int threads,
      List<? extends Observer> observers) {
    Cells cells = new Cells(problem);
    try (Team team = new Team(Math.max(1, Math.min(threads, cells.tiles().size())))) {
      Scheme scheme = new StrangSplitting(problem, stepping, cells, team);
      observers.forEach(observer -> observer.start(scheme.potential()));
      long steps = Stepping.stepsToCover(duration, stepping.dt());
      double time = 0;
      boolean stop = false;
      for (long step = 0; step < steps && !stop; step++) {
        scheme.step(step, step == steps - 1);
        time = (step + 1) * stepping.dt();
        cells.requireFinite(time);
        showNodes(cells.tiles(), team, observers, time, scheme.potential());
        for (Observer observer : observers) {
          observer.observeStep(time, scheme.potential());
          stop |= observer.wantsToStop();
        }
        if (Thread.currentThread().isInterrupted()) {
          throw new CancellationException("the run was interrupted");
        }
      }
      for (Observer observer : observers) {
        observer.finish(time, scheme.potential());
      }
      return scheme.stats(time);
    }
  }

  private static void showNodes(
      List<Tile> tiles, Team team, List<? extends Observer> observers, double time, double[] v) {
    team.forEach(
        (tiles.size() + TILES_PER_TASK - 1) / TILES_PER_TASK,
        (member, task) -> {
          int end = Math.min(tiles.size(), (task + 1) * TILES_PER_TASK);
          for (Observer observer : observers) {
            for (int t = task * TILES_PER_TASK; t < end; t++) {
              observer.observeNodes(time, v, tiles.get(t).nodes, tiles.get(t).count);
            }
          }
        });
  }
}
