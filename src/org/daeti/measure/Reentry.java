package org.daeti.measure;

import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import java.util.Arrays;
import java.util.List;
import org.daeti.solver.Observer;
import org.daeti.solver.SavedState;
import org.daeti.solver.Stimulus;
import org.jspecify.annotations.Nullable;

/**
 * Finds activity that sustains itself, by counting activations. When the last pulse starts, no node
 * is owed more waves than the busiest has had, and that pulse adds one more. A node that activates
 * beyond that count is excited again by a wave that has passed it before. Neither slow conduction
 * nor the last pulse's own wave, however it curls, can bring that about.
 */
public final class Reentry implements Observer {
  /**
   * Re-entrant activity; times are in ms.
   *
   * @param lifetime from the end of the last pulse to the last activation
   * @param cycleLength the median over nodes of the mean time between their activations
   * @param ongoing whether it outlasted the run, so that the lifetime is a lower bound
   */
  public record Episode(double lifetime, double cycleLength, boolean ongoing) {}

  /** In ms: shorter than any cycle. */
  private static final double EVERY = 5;

  /**
   * The share of the activated tissue that a wave must excite again. Nodes along a line of block
   * can count twice in one pass, as their neighbours pull them up.
   */
  private static final double QUORUM = 0.05;

  /** So many cycles at one node are re-entry, however confined. */
  private static final int SURELY = 3;

  private final ActivationMap map;
  private final int[] watched;
  private final double lastOnset;
  private final double lastEnd;
  private final Cadence cadence;

  /** When each watched node last activated without exceeding the count. */
  private final double[] lastOwed;

  private int owed = -1;
  private @Nullable Episode episode;

  /**
   * @param watched excitable nodes away from the electrodes, where a pulse is no activation
   */
  public Reentry(ActivationMap map, int[] watched, List<Stimulus> stimuli, double dt) {
    this.map = map;
    this.watched = watched;
    lastOnset = stimuli.stream().mapToDouble(s -> s.end() - s.duration()).max().orElse(0);
    lastEnd = stimuli.stream().mapToDouble(Stimulus::end).max().orElse(0);
    cadence = new Cadence(lastOnset, EVERY, dt);
    lastOwed = new double[watched.length];
  }

  /** Null if there was no re-entry. */
  public @Nullable Episode episode() {
    return episode;
  }

  @Override
  public void observeStep(double time, double[] v) {
    if (!cadence.due(time)) {
      return;
    }
    int[] counts = map.activations();
    if (owed < 0) {
      owed = 1 + Arrays.stream(watched).map(node -> counts[node]).max().orElse(0);
    }
    for (int i = 0; i < watched.length; i++) {
      if (counts[watched[i]] == owed) {
        lastOwed[i] = map.latestLat()[watched[i]];
      }
    }
  }

  @Override
  public void finish(double time, double[] v) {
    int[] counts = map.activations();
    DoubleArrayList cycles = new DoubleArrayList();
    int activated = 0;
    int mostCycles = 0;
    double latest = 0;
    for (int i = 0; i < watched.length && owed > 0; i++) {
      int node = watched[i];
      if (counts[node] > 0) {
        activated++;
        latest = Math.max(latest, map.latestLat()[node]);
      }
      if (counts[node] > owed) {
        cycles.add((map.latestLat()[node] - lastOwed[i]) / (counts[node] - owed));
        mostCycles = Math.max(mostCycles, counts[node] - owed);
      }
    }
    if (cycles.size() > QUORUM * activated || mostCycles >= SURELY) {
      cycles.sort(null);
      episode =
          new Episode(
              latest - lastEnd, cycles.getDouble(cycles.size() / 2), time - latest < 2 * EVERY);
    }
  }

  /**
   * Before the last pulse there is nothing to keep, so runs that differ in it can share a start.
   */
  @Override
  public void exchange(SavedState saved) {
    cadence.exchange(saved);
    owed = (int) saved.value((long) owed);
    if (owed >= 0) {
      saved.array(lastOwed);
    }
  }

  @Override
  public String sectionName() {
    return "Reentry";
  }
}
