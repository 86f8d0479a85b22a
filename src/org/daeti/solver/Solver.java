package org.daeti.solver;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicInteger;
import org.daeti.cell.Potentials;
import org.daeti.solver.reaction.Cells;
import org.daeti.solver.reaction.Tile;

/**
 * One run of a monodomain problem. The result has the same bits for any number of threads, and
 * whether or not the run was saved and restored on the way.
 */
public final class Solver implements AutoCloseable {
  private static final int TILES_PER_TASK = 16;

  private final Monodomain problem;
  private final Stepping stepping;
  private final List<? extends Observer> observers;
  private final long steps;
  private final Cells cells;
  private final Team team;
  private final TissueState state;
  private final Scheme scheme;
  private final AtomicInteger firstDiverged = new AtomicInteger(Integer.MAX_VALUE);
  private long step;
  private boolean restoreFailed;

  /** Sets the run up at time 0. It ends with the first step that reaches {@code duration} ms. */
  public Solver(
      Monodomain problem,
      Stepping stepping,
      double duration,
      int threads,
      List<? extends Observer> observers) {
    this.problem = problem;
    this.stepping = stepping;
    this.observers = observers;
    steps = Stepping.stepsToCover(duration, stepping.dt());
    cells = new Cells(problem);
    team = new Team(Math.max(1, Math.min(threads, cells.tiles().size())));
    state = new TissueState(cells.initialPotential());
    Workspace workspace = new Workspace(problem, stepping, duration, state, cells, team, observers);
    scheme = stepping.method().integrator().scheme(workspace);
    observers.forEach(observer -> observer.start(state.potential()));
  }

  /** Runs from start to {@link #finish}. */
  public static SolveStats solve(
      Monodomain problem,
      Stepping stepping,
      double duration,
      int threads,
      List<? extends Observer> observers) {
    try (Solver solver = new Solver(problem, stepping, duration, threads, observers)) {
      return solver.finish();
    }
  }

  /** In ms. */
  public double time() {
    return step * stepping.dt();
  }

  /**
   * Takes every step that ends by {@code time} ms, but never the run's last one. The state then
   * depends neither on the duration nor on stimuli that start at that time or later.
   *
   * @return false if nothing is left but to {@link #finish}
   * @throws DivergenceException if the potential blows up
   * @throws CancellationException if the thread is interrupted
   */
  public boolean advanceTo(double time) {
    requireWhole();
    while (step < steps - 1 && !stopWanted()) {
      if ((step + 1) * stepping.dt() > time) {
        return true;
      }
      takeStep();
    }
    return false;
  }

  /** Runs until the duration is reached or an observer wants to stop, like {@link #advanceTo}. */
  public SolveStats finish() {
    requireWhole();
    while (step < steps && !stopWanted()) {
      takeStep();
    }
    observers.forEach(observer -> observer.finish(time(), state.potential()));
    return scheme.stats(time());
  }

  /** Writes the state of the tissue and of the observers. */
  public void save(OutputStream out) throws IOException {
    requireWhole();
    checkpoint().write(out);
  }

  /**
   * Continues from a state that {@link #save} wrote for the same tissue, method and observers. Only
   * a new solver can be restored, and after a failure it refuses to run: its observers, too, must
   * be made anew.
   */
  public void restore(InputStream in) throws IOException {
    restoreFailed = true;
    checkpoint().read(in);
    restoreFailed = false;
  }

  @Override
  public void close() {
    team.close();
  }

  private Checkpoint checkpoint() {
    Checkpoint checkpoint = new Checkpoint();
    checkpoint.add("nodes", saved -> saved.require(problem.nodeCount(), "number of nodes"));
    checkpoint.add("method", saved -> saved.require(stepping.method().name().hashCode(), "method"));
    checkpoint.add("dt", saved -> saved.require(Double.doubleToLongBits(stepping.dt()), "step"));
    checkpoint.add("step", saved -> step = saved.value(step));
    checkpoint.add("potential", saved -> saved.array(state.potential()));
    checkpoint.add("cells", saved -> cells.tiles().forEach(tile -> tile.exchange(saved)));
    scheme.addSections(checkpoint);
    observers.forEach(
        observer -> checkpoint.add("observer." + observer.sectionName(), observer::exchange));
    return checkpoint;
  }

  private void requireWhole() {
    if (restoreFailed) {
      throw new IllegalStateException("this solver failed to restore a state; make a new one");
    }
  }

  private boolean stopWanted() {
    boolean wanted = false;
    for (Observer observer : observers) {
      wanted |= observer.wantsToStop();
    }
    return wanted && step > 0;
  }

  private void takeStep() {
    if (Thread.currentThread().isInterrupted()) {
      throw new CancellationException("the run was interrupted");
    }
    scheme.step(step, step == steps - 1);
    step++;
    team.forEach((cells.tiles().size() + TILES_PER_TASK - 1) / TILES_PER_TASK, this::showTiles);
    if (firstDiverged.get() != Integer.MAX_VALUE) {
      throw new DivergenceException(time(), problem.mesh().position(firstDiverged.get()));
    }
    observers.forEach(observer -> observer.observeStep(time(), state.potential()));
  }

  private void showTiles(int unusedMember, int task) {
    double[] v = state.potential();
    int end = Math.min(cells.tiles().size(), (task + 1) * TILES_PER_TASK);
    for (Tile tile : cells.tiles().subList(task * TILES_PER_TASK, end)) {
      for (int lane = 0; lane < tile.count; lane++) {
        if (!(Math.abs(v[tile.nodes[lane]]) < Potentials.DIVERGENCE_LIMIT)) {
          firstDiverged.accumulateAndGet(tile.nodes[lane], Math::min);
        }
      }
      for (Observer observer : observers) {
        observer.observeNodes(time(), v, tile.nodes, tile.count);
      }
    }
  }
}
