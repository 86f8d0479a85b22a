package org.daeti.solver.subgrid;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.Arrays;
import java.util.BitSet;
import org.daeti.fem.UpwindFaces;
import org.daeti.linalg.SparseMatrix;
import org.daeti.solver.Checkpoint;
import org.daeti.solver.Monodomain;
import org.daeti.solver.SavedState;
import org.daeti.solver.Team;

/**
 * When the front was at each node, and when it is due in a narrow band ahead, in ms. The forecast
 * solves the eikonal equation from the nodes that have really fired, and is made anew at every
 * update, so it never runs away from the cells.
 */
final class Arrivals {
  static final double NEVER = Double.POSITIVE_INFINITY;

  /** In time constants of the foot: how long before its time a node starts to be charged. */
  static final double FOOT = 3;

  /** In the same unit: how long after its time a wave still pushes a node that has not fired. */
  static final double PATIENCE = 4;

  /** In ms. A node that rises through the level again so soon is in the same beat. */
  private static final double SAME_BEAT = 20;

  private static final byte IN_BAND = 1;

  /** The front is so near that all the node's resting neighbours are in the band. */
  private static final byte NEAR = 2;

  private static final byte NEEDS_SEARCH = 4;

  /** The node's path has been sought once more, with all its neighbours in the band. */
  private static final byte SETTLED = 8;

  /** The node has a curvature of its own. */
  private static final byte MEASURED = 16;

  private final SparseMatrix links;
  private final Paths paths;
  private final Excitability excitability;
  private final FrontCurvature curvature;
  private final Outlines outlines;

  /** The forecast in the band, the last firing behind it, and {@link #NEVER} elsewhere. */
  private final double[] time;

  private final double[] firedAt;

  /** When a wave from the outline of an electrode is due. */
  private final double[] fromOutline;

  private final byte[] flags;

  private final IntArrayList band = new IntArrayList();

  /** The nodes whose forecast in this update rests on fired ones. */
  private final BitSet anchored = new BitSet();

  private double now;
  private double span;
  private double[] v = new double[0];

  Arrivals(Monodomain problem, Team team, Excitability excitability) {
    this.excitability = excitability;
    links = problem.discretisation().stiffness();
    paths = new Paths(problem, team);
    curvature = new FrontCurvature(problem, paths);
    outlines = new Outlines(problem);
    int nodes = problem.nodeCount();
    time = new double[nodes];
    Arrays.fill(time, NEVER);
    firedAt = new double[nodes];
    Arrays.fill(firedAt, Double.NEGATIVE_INFINITY);
    fromOutline = new double[nodes];
    flags = new byte[nodes];
  }

  /** The nodes ahead of the front, some of which have no forecast. */
  IntArrayList band() {
    return band;
  }

  /** Whether a wave is on its way to a node. */
  boolean isAwaited(int node) {
    return inBand(node) && time[node] < NEVER;
  }

  double time(int node) {
    return time[node];
  }

  /** From the upwind face to an awaited node, in ms^1/2. */
  double path(int node) {
    return paths.exists(node) ? paths.length(node) : 0;
  }

  /** Whether a node that rises through its level at this time begins a new beat. */
  boolean mayFire(int node, double at) {
    return at > firedAt[node] + SAME_BEAT;
  }

  /** Notes a firing for the next update. Other threads may note other nodes at once. */
  void fire(int node, double at) {
    firedAt[node] = at;
  }

  /**
   * Makes the forecast for the {@code span} ms from {@code start}.
   *
   * @param fired the nodes that have fired since the last one, ascending
   */
  void update(IntArrayList fired, double start, double span, double[] potential) {
    now = start;
    this.span = span;
    v = potential;
    advanceOver(fired);
    anchored.clear();
    int before = band.size();
    // The band grows by a layer at a time, each tested and forecast before the next is sought.
    IntArrayList layer = new IntArrayList(band);
    while (!layer.isEmpty()) {
      excitability.update(layer, now, v);
      IntArrays.mergeSort(
          layer.elements(), 0, layer.size(), (a, b) -> Double.compare(time[a], time[b]));
      findPaths(layer);
      layer.forEach(this::forecast);
      int known = band.size();
      layer.forEach(this::widenIfNear);
      layer = new IntArrayList(band.subList(known, band.size()));
    }
    // Newcomers were sought side by side, without each other's times.
    band.subList(before, band.size()).forEach(node -> flags[node] |= NEEDS_SEARCH);
    band.removeIf(this::dropIfIdle);
    band.forEach(this::measureCurvature);
  }

  void addSections(Checkpoint checkpoint) {
    checkpoint.add("subgrid.arrivals", this::exchange);
    paths.addSections(checkpoint);
    curvature.addSections(checkpoint);
  }

  private void exchange(SavedState saved) {
    saved.arrays(time, firedAt, fromOutline);
    saved.array(flags);
    saved.list(band);
  }

  private boolean inBand(int node) {
    return (flags[node] & IN_BAND) != 0;
  }

  /** Takes fired nodes out of the band. Those that the front was not near start a new one. */
  private void advanceOver(IntArrayList fired) {
    IntArrayList unforeseen = new IntArrayList();
    for (int i = 0; i < fired.size(); i++) {
      int node = fired.getInt(i);
      if ((flags[node] & NEAR) == 0
          || firedAt[node] < time[node] - excitability.footTime(node) / 2) {
        unforeseen.add(node);
        paths.forget(node);
        curvature.flatten(node);
      }
      time[node] = firedAt[node];
      flags[node] = 0;
    }
    band.removeIf(node -> !inBand(node));
    for (int i = 0; i < unforeseen.size(); i++) {
      int source = unforeseen.getInt(i);
      widen(source);
      outlines.fired(source, time[source], (node, gap) -> startFromOutline(node, source, gap));
    }
  }

  private void startFromOutline(int node, int source, double gap) {
    if (inBand(node)) {
      // The outline also charges the tissue outside, and fires that much later than the inside.
      PlaneWave wave = excitability.wave(node);
      double due = time[source] + wave.footTime() + gap / wave.restSpeed();
      fromOutline[node] = Math.min(fromOutline[node], due);
    }
  }

  /** A second span gives the neighbours' times one update to reach the node in turn. */
  private void widenIfNear(int node) {
    if ((flags[node] & NEAR) == 0
        && time[node] < now + 2 * span + FOOT * excitability.footTime(node)) {
      flags[node] |= NEAR;
      widen(node);
    }
  }

  /** Takes a node's resting neighbours into the band, and has them look at it. */
  private void widen(int node) {
    for (int k = links.rowStart()[node]; k < links.rowStart()[node + 1]; k++) {
      int other = links.columns()[k];
      if (other == node) {
        continue;
      }
      if (inBand(other)) {
        // One that is near has its search to come, unless this wave was not foreseen.
        if (time[other] > time[node] && ((flags[other] & NEAR) == 0 || !inBand(node))) {
          flags[other] |= NEEDS_SEARCH;
        }
      } else if (mayFire(other, now) && isBelowLevel(other)) {
        flags[other] = IN_BAND | NEEDS_SEARCH;
        time[other] = NEVER;
        paths.forget(other);
        fromOutline[other] = NEVER;
        curvature.flatten(other);
        band.add(other);
      }
    }
  }

  private boolean isBelowLevel(int node) {
    return excitability.conducts(node) && v[node] < excitability.wave(node).level();
  }

  private void findPaths(IntArrayList layer) {
    IntArrayList wanted = new IntArrayList();
    for (int i = 0; i < layer.size(); i++) {
      int node = layer.getInt(i);
      boolean imminent = time[node] < now + span + excitability.footTime(node);
      if (imminent && (flags[node] & (NEAR | SETTLED)) == NEAR) {
        flags[node] |= SETTLED | NEEDS_SEARCH;
      }
      if (((flags[node] & NEEDS_SEARCH) != 0 || time[node] == NEVER) && canFire(node)) {
        wanted.add(node);
      }
      flags[node] &= ~NEEDS_SEARCH;
    }
    paths.find(wanted, this::search);
  }

  private boolean canFire(int node) {
    return excitability.slowness(node) < NEVER && isBelowLevel(node);
  }

  private double search(int node, UpwindFaces faces) {
    return faces.arrival(node, excitability.slowness(node), time, notBefore(node));
  }

  private double notBefore(int node) {
    return now - PATIENCE * excitability.footTime(node);
  }

  private void forecast(int node) {
    time[node] = NEVER;
    if (!canFire(node)) {
      return;
    }
    double slowness = excitability.slowness(node);
    double notBefore = notBefore(node);
    double due = alongPath(node);
    if (paths.exists(node) && !(due >= notBefore && due < NEVER)) {
      paths.find(node, this::search);
      due = alongPath(node);
    }
    if (due < NEVER) {
      due = curved(node, due, slowness * paths.length(node));
    }
    if (fromOutline[node] >= notBefore && fromOutline[node] < due) {
      due = fromOutline[node];
      curvature.flatten(node);
      flags[node] |= NEEDS_SEARCH;
    }
    time[node] = due;
    anchored.set(node, due < NEVER);
  }

  private double curved(int node, double plane, double crossing) {
    if ((flags[node] & MEASURED) == 0) {
      curvature.inherit(node);
    }
    // Further ahead, the curvature has not settled.
    boolean blocked = curvature.isCritical(node) && plane < now + span;
    return blocked ? NEVER : plane + curvature.delay(node, crossing);
  }

  private double alongPath(int node) {
    return paths.exists(node) && (hasAnchoredFace(node) || hasAnchoredNeighbour(node))
        ? paths.atStart(node, time) + excitability.slowness(node) * paths.length(node)
        : NEVER;
  }

  /** Forecasts that only rest on each other would carry a wave on after it has been blocked. */
  private boolean hasAnchoredFace(int node) {
    for (int i = 0; i < Paths.CORNERS; i++) {
      if (!inBand(paths.upwind(node, i)) || anchored.get(paths.upwind(node, i))) {
        return true;
      }
    }
    return false;
  }

  private boolean hasAnchoredNeighbour(int node) {
    double notBefore = notBefore(node);
    for (int k = links.rowStart()[node]; k < links.rowStart()[node + 1]; k++) {
      int other = links.columns()[k];
      if (inBand(other) ? anchored.get(other) : time[other] > notBefore && time[other] < NEVER) {
        return true;
      }
    }
    return false;
  }

  /** A node without a forecast stays while the front is beside it, since it may yet recover. */
  private boolean dropIfIdle(int node) {
    if (time[node] < NEVER) {
      return false;
    }
    double recently = now - 2 * PATIENCE * excitability.wave(node).footTime();
    for (int k = links.rowStart()[node]; k < links.rowStart()[node + 1]; k++) {
      double other = time[links.columns()[k]];
      if (other > recently && other < NEVER) {
        flags[node] = curvature.isCritical(node) ? flags[node] : IN_BAND;
        return false;
      }
    }
    flags[node] = 0;
    return true;
  }

  /** Further ahead, the paths round a node are still too rough for it. */
  private void measureCurvature(int node) {
    if ((flags[node] & NEAR) != 0
        && time[node] < now + 2 * span + excitability.footTime(node) / 2
        && time[node] != fromOutline[node]) {
      flags[node] |= MEASURED;
      curvature.measure(node, excitability.wave(node), excitability.slowness(node), time);
    }
  }
}
