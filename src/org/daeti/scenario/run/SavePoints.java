package org.daeti.scenario.run;

import java.io.IOException;
import java.io.InputStream;
import java.util.function.Supplier;
import org.daeti.scenario.build.LiveTissue;
import org.daeti.scenario.build.Setup;
import org.daeti.scenario.cache.Digest;
import org.daeti.scenario.check.Preflight;
import org.daeti.solver.SolveStats;
import org.daeti.solver.Solver;
import org.jspecify.annotations.Nullable;

/** Where one run may start other than at time 0, and when it saves its state. */
final class SavePoints {
  /** A run that is expected to take under this share of the time between checkpoints has none. */
  private static final double SURELY_SHORT = 0.005;

  /** The steps between looks at the wall clock. */
  private static final double STEPS_PER_LOOK = 16.5;

  private final Resumption.Store store;
  private final long checkpointNanos;
  private final double dt;
  private final @Nullable String checkpoint;
  private final @Nullable String sharedStart;
  private final double sharedUntil;
  private boolean checkpointed;
  private boolean shareWanted;
  private long lastSaved = System.nanoTime();

  SavePoints(Resumption resumption, Setup setup, LiveTissue tissue, Preflight.Report report) {
    store = resumption.store();
    checkpointNanos = resumption.checkpointEvery().toNanos();
    dt = tissue.stepping().dt();
    boolean mayBeLong = 1e9 * report.cost() >= SURELY_SHORT * (double) checkpointNanos;
    checkpoint =
        mayBeLong
            ? key(new Digest().add("checkpoint").add(resumption.runId()), setup, tissue)
            : null;
    SharedStart shared = resumption.sharedStart();
    // Observers take the step nearest to a pulse's start as that start, which may be a step early.
    sharedUntil = shared == null ? 0 : shared.until() - dt;
    sharedStart =
        shared != null && sharedUntil > 0
            ? key(new Digest().add("start").add(shared.runId()).add(sharedUntil), setup, tissue)
            : null;
  }

  /**
   * Adds the models as they were read, since a state fits only the equations that gave it. Later
   * releases look for states under these keys, so what is hashed is a stored format.
   */
  private static String key(Digest digest, Setup setup, LiveTissue tissue) {
    tissue.recipes().forEach(recipe -> setup.cells().describe(recipe, digest));
    return digest.hex();
  }

  boolean any() {
    return checkpoint != null || sharedStart != null;
  }

  /** A run at the latest state that can be read, or else at time 0. */
  Attempt start(Supplier<Attempt> fresh) {
    Attempt attempt = restore(checkpoint, fresh);
    checkpointed = attempt != null;
    if (attempt == null) {
      attempt = restore(sharedStart, fresh);
      shareWanted = attempt == null;
    }
    return attempt == null ? fresh.get() : attempt;
  }

  private @Nullable Attempt restore(@Nullable String key, Supplier<Attempt> fresh) {
    Attempt attempt = null;
    boolean restored = false;
    try (InputStream in = key == null ? null : store.open(key)) {
      if (in != null) {
        attempt = fresh.get();
        attempt.solver().restore(in);
        restored = true;
      }
    } catch (IOException unreadable) {
      // A state only saves time: without it, the run gets there by itself.
    } finally {
      if (attempt != null && !restored) {
        attempt.close();
      }
    }
    return restored ? attempt : null;
  }

  /** Runs to the end, saving on the way. */
  SolveStats finish(Solver solver) {
    if (sharedStart != null && shareWanted && advance(solver, sharedUntil)) {
      store.save(sharedStart, solver::save);
    }
    advance(solver, Double.POSITIVE_INFINITY);
    SolveStats stats = solver.finish();
    if (checkpoint != null && checkpointed) {
      store.delete(checkpoint);
    }
    return stats;
  }

  /** Like {@link Solver#advanceTo}, with checkpoints. */
  private boolean advance(Solver solver, double time) {
    while (checkpoint != null && solver.time() + STEPS_PER_LOOK * dt < time) {
      if (!solver.advanceTo(solver.time() + STEPS_PER_LOOK * dt)) {
        return false;
      }
      if (System.nanoTime() - lastSaved >= checkpointNanos) {
        store.save(checkpoint, solver::save);
        checkpointed = true;
        lastSaved = System.nanoTime();
      }
    }
    return solver.advanceTo(time);
  }
}
