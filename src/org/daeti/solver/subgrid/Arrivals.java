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

/**
 * When the front was at each node, and when it is due in a narrow band ahead, in ms. The forecast
 * solves the eikonal equation from the nodes that have really fired, and is made anew at every
 * update, so it never runs away from the cells.
 *
 * <p>Searching a node's elements for the face from which the wave comes is the costly part. The
 * face is kept, and sought again only when the front has come near a neighbour.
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

  private final SparseMatrix links;
  private final UpwindFaces faces;
  private final Excitability excitability;
  private final FrontCurvature curvature;
  private final Outlines outlines;

  /** The forecast in the band, the last firing behind it, and {@link #NEVER} elsewhere. */
  private final double[] time;

  private final double[] firedAt;

  /** When a wave from the outline of an electrode is due. */
  private final double[] fromOutline;

  private final byte[] flags;

  // The kept face: its three nodes, their weights, and the length of the path from it in ms^1/2.
  private final int[] upwind;
  private final double[] shares;
  private final double[] path;

  private final IntArrayList band = new IntArrayList();

  /** The nodes whose forecast in this update rests on fired ones. */
  private final BitSet anchored = new BitSet();

  private double now;
  private double span;
  private double[] v = new double[0];

  Arrivals(Monodomain problem, Excitability excitability) {
    this.excitability = excitability;
    links = problem.discretisation().stiffness();
    faces = new UpwindFaces(problem.mesh(), problem.conductivity());
    curvature = new FrontCurvature(problem);
    outlines = new Outlines(problem);
    int nodes = problem.nodeCount();
    time = new double[nodes];
    Arrays.fill(time, NEVER);
    firedAt = new double[nodes];
    Arrays.fill(firedAt, Double.NEGATIVE_INFINITY);
    fromOutline = new double[nodes];
    flags = new byte[nodes];
    upwind = new int[3 * nodes];
    shares = new double[3 * nodes];
    path = new double[nodes];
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
    return path[node];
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
    // The band grows by a layer at a time, each tested and forecast before the next is sought.
    IntArrayList layer = new IntArrayList(band);
    while (!layer.isEmpty()) {
      excitability.update(layer, now, v);
      IntArrays.mergeSort(
          layer.elements(), 0, layer.size(), (a, b) -> Double.compare(time[a], time[b]));
      layer.forEach(this::forecast);
      int known = band.size();
      layer.forEach(this::widenIfNear);
      layer = new IntArrayList(band.subList(known, band.size()));
    }
    band.removeIf(this::dropIfIdle);
    band.forEach(this::relaxCurvature);
  }

  void addSections(Checkpoint checkpoint) {
    checkpoint.add("subgrid.arrivals", this::exchange);
    curvature.addSections(checkpoint);
  }

  private void exchange(SavedState saved) {
    saved.arrays(time, firedAt, fromOutline, shares, path);
    saved.array(flags);
    saved.array(upwind);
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
      double due = time[source] + gap / excitability.wave(node).restSpeed();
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
        flags[other] |= NEEDS_SEARCH;
      } else if (mayFire(other, now) && isBelowLevel(other)) {
        flags[other] = IN_BAND | NEEDS_SEARCH;
        time[other] = NEVER;
        fromOutline[other] = NEVER;
        curvature.flatten(other);
        band.add(other);
      }
    }
  }

  private boolean isBelowLevel(int node) {
    return excitability.conducts(node) && v[node] < excitability.wave(node).level();
  }

  private void forecast(int node) {
    double slowness = excitability.slowness(node);
    double notBefore = now - PATIENCE * excitability.footTime(node);
    double due = NEVER;
    boolean keepsFace = (flags[node] & NEEDS_SEARCH) == 0 && time[node] < NEVER;
    flags[node] &= ~NEEDS_SEARCH;
    // So that a node does not arrive at itself.
    time[node] = NEVER;
    if (slowness == NEVER || !isBelowLevel(node)) {
      return;
    }
    if (keepsFace && hasAnchoredFace(node)) {
      due = atKeptFace(node) + slowness * path[node];
    }
    if (!(due >= notBefore && due < NEVER)) {
      due = search(node, slowness, notBefore);
    }
    if (due < NEVER) {
      due = curved(node, due, slowness * path[node]);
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
    if ((flags[node] & NEAR) == 0) {
      curvature.inherit(node, upwind, shares);
    }
    // Further ahead, the curvature has not settled.
    boolean blocked = curvature.isCritical(node) && plane < now + span;
    return blocked ? NEVER : plane + curvature.delay(node, crossing);
  }

  private double search(int node, double slowness, double notBefore) {
    double due = faces.arrival(node, slowness, time, notBefore);
    if (due == NEVER) {
      return NEVER;
    }
    for (int i = 0; i < 3; i++) {
      upwind[3 * node + i] = faces.upwind(i);
      shares[3 * node + i] = faces.share(i);
    }
    curvature.follow(node, faces);
    path[node] = (due - atKeptFace(node)) / slowness;
    return hasAnchoredFace(node) || hasAnchoredNeighbour(node, notBefore) ? due : NEVER;
  }

  private double atKeptFace(int node) {
    double start = 0;
    for (int i = 3 * node; i < 3 * node + 3; i++) {
      start += shares[i] * time[upwind[i]];
    }
    return start;
  }

  /** Forecasts that only rest on each other would carry a wave on after it has been blocked. */
  private boolean hasAnchoredFace(int node) {
    for (int i = 3 * node; i < 3 * node + 3; i++) {
      if (!inBand(upwind[i]) || anchored.get(upwind[i])) {
        return true;
      }
    }
    return false;
  }

  private boolean hasAnchoredNeighbour(int node, double notBefore) {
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

  private void relaxCurvature(int node) {
    if ((flags[node] & NEAR) != 0 && time[node] < NEVER && time[node] != fromOutline[node]) {
      double slowness = excitability.slowness(node);
      curvature.relax(node, slowness * path[node], slowness, time);
    }
  }
}
