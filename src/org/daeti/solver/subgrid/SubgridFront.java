package org.daeti.solver.subgrid;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.stream.Stream;
import org.daeti.linalg.SparseMatrix;
import org.daeti.solver.Checkpoint;
import org.daeti.solver.SavedState;
import org.daeti.solver.Workspace;

/**
 * Follows a wavefront that is thinner than the elements. Twice a ms or so, {@link #plan} forecasts
 * when it reaches the nodes ahead, at the speed that their own cells allow. Until the next plan,
 * the potential of such a node obeys
 *
 * <pre>
 * dV/dt = (1 - theta) div(D grad V) + k (U(t - T) - V) - I_ion + I_stim
 * </pre>
 *
 * where T is the forecast and U the exponential foot of a plane wave. Both theta and k vanish with
 * the square of the node's coarseness: the elements' size along the wave's path, in widths of the
 * foot. The upstroke is the cell's own, and only a node that has fired passes the wave on.
 */
public final class SubgridFront {
  /** The coarseness at which theta is 1 - 1/e, and plain diffusion a fifth too slow or worse. */
  private static final double COARSE = 3;

  /** The k of a coarseness of 1, and the greatest k, over the foot's time constant. */
  private static final double PULL = 0.25;

  private static final double MOST_PULL = 4;

  /** In the same unit: how fast an overshoot is drained where theta is one half. */
  private static final double DRAIN = 30;

  /** In time constants of the foot. A node that fires earlier than this was not fired by a wave. */
  private static final double EARLIEST = 2;

  /** In ms. A neighbour that fired longer before a node's time belongs to another wave. */
  private static final double LONGEST_CROSSING = 20;

  private final Excitability excitability;
  private final Arrivals arrivals;
  private final SparseMatrix links;
  private final double[] mass;
  private final List<IntArrayList> firedByThread;
  private final BitSet driven = new BitSet();
  private final double[] coarseness;

  /**
   * Current also flows through passive cells, such as fibroblasts, which the forecast goes round.
   * It is then too late, so their neighbours may be pushed but are never held back.
   */
  private final BitSet besidePassive = new BitSet();

  /** When the last upstroke that a wave brought about ends, at each node. */
  private final double[] upstrokeEnd;

  /** Fired nodes with a neighbour that the wave has yet to reach. */
  private final IntArrayList behind = new IntArrayList();

  public SubgridFront(Workspace workspace) {
    excitability = new Excitability(workspace);
    arrivals = new Arrivals(workspace.problem(), workspace.team(), excitability);
    links = workspace.problem().discretisation().stiffness();
    mass = workspace.problem().discretisation().mass();
    firedByThread = Stream.generate(IntArrayList::new).limit(workspace.team().size()).toList();
    coarseness = new double[mass.length];
    for (int node = 0; node < mass.length; node++) {
      if (mass[node] > 0 && !excitability.conducts(node)) {
        for (int k = links.rowStart()[node]; k < links.rowStart()[node + 1]; k++) {
          besidePassive.set(links.columns()[k]);
        }
      }
    }
    upstrokeEnd = new double[mass.length];
  }

  /**
   * Plans the {@code span} ms from {@code time}. All cells must be in their home tiles.
   *
   * @return the nodes to drive, in a set that the next call reuses
   */
  public BitSet plan(double time, double span, double[] v) {
    IntArrayList fired = gatherFired();
    excitability.watch(v, span);
    arrivals.update(fired, time, span, v);
    driven.clear();
    arrivals.band().forEach(node -> driveIfReached(node, time + span));
    fired.removeIf(node -> coarseness[node] == 0);
    behind.addAll(fired);
    fired.clear();
    behind.removeIf(node -> time >= upstrokeEnd[node] && isPassed(node));
    behind.forEach(driven::set);
    return driven;
  }

  public void addSections(Checkpoint checkpoint) {
    excitability.addSections(checkpoint);
    arrivals.addSections(checkpoint);
    checkpoint.add("subgrid.front", this::exchange);
  }

  BitSet driven() {
    return driven;
  }

  /** The potential at which a node fires, in mV; NaN if its cell carries no wave. */
  double level(int node) {
    return excitability.conducts(node) ? excitability.wave(node).level() : Double.NaN;
  }

  /** The share of its diffusion that a node loses. */
  double theta(int node) {
    double ratio = coarseness[node] / COARSE;
    return driven.get(node) && !besidePassive.get(node) ? 1 - StrictMath.exp(-ratio * ratio) : 0;
  }

  /** Whether a node is drawn towards the foot at a time. */
  boolean isPulled(int node, double time) {
    return driven.get(node) && arrivals.isAwaited(node) && arrivals.mayFire(node, time);
  }

  /** The foot of a pulled node from a time on, for steps of {@code dt} ms. */
  Foot foot(int node, double time, double dt) {
    PlaneWave wave = excitability.wave(node);
    double tau = excitability.footTime(node);
    double pull = Math.min(MOST_PULL, PULL * coarseness[node] * coarseness[node]) * dt / tau;
    double base = excitability.baseline(node);
    double phase = (time - arrivals.time(node)) / tau + wave.leads().at(coarseness[node]);
    return Foot.of(
        base, wave.level(), phase, dt / tau, pull / (1 + pull), !besidePassive.get(node));
  }

  /** A node's ceiling from a time on, for steps of {@code dt} ms. */
  Ceiling ceiling(int node, double time, double dt) {
    if (time >= upstrokeEnd[node]) {
      return Ceiling.NONE;
    }
    double theta = theta(node);
    double drain = DRAIN * theta * dt / excitability.footTime(node);
    double top = excitability.wave(node).tops().at(1 / excitability.slowness(node));
    return new Ceiling(top, upstrokeEnd[node], drain / (1 - theta + drain));
  }

  /**
   * Notes that a node has risen through its level. Where the elements are coarse its neighbours
   * count from the forecast, so that the small errors of the drive do not add up along the path.
   */
  void rose(int node, double time, int member) {
    if (!arrivals.mayFire(node, time)) {
      return;
    }
    double noted = time;
    if (isPulled(node, time)) {
      double tau = excitability.footTime(node);
      upstrokeEnd[node] = time + PlaneWave.UPSTROKE_SPAN * tau;
      double early = arrivals.time(node) - time;
      if (early < EARLIEST * tau) {
        noted += theta(node) * Math.max(-Arrivals.PATIENCE * tau, early);
      }
    } else {
      coarseness[node] = 0;
    }
    arrivals.fire(node, noted);
    firedByThread.get(member).add(node);
  }

  /** All in the first thread's list, in an order that does not depend on the threads. */
  private IntArrayList gatherFired() {
    IntArrayList all = firedByThread.get(0);
    for (IntArrayList other : firedByThread.subList(1, firedByThread.size())) {
      all.addAll(other);
      other.clear();
    }
    all.unstableSort(null);
    return all;
  }

  /** A node is driven from the start of its foot, or from when a neighbour fires if sooner. */
  private void driveIfReached(int node, double end) {
    double due = arrivals.time(node);
    if (due == Arrivals.NEVER) {
      return;
    }
    double tau = excitability.footTime(node);
    double longest = Arrivals.FOOT * tau;
    // The error of plain diffusion goes with the fourth moment of the lags behind the neighbours.
    double moment = 0;
    for (int k = links.rowStart()[node]; k < links.rowStart()[node + 1]; k++) {
      double lag = due - arrivals.time(links.columns()[k]);
      if (lag > 0 && lag < LONGEST_CROSSING + Arrivals.PATIENCE * tau) {
        moment += Math.abs(links.values()[k]) * (lag * lag) * (lag * lag);
        longest = lag > longest ? lag : longest;
      }
    }
    if (due - longest < end) {
      driven.set(node);
      double size = Math.max(arrivals.path(node), Math.sqrt(moment / mass[node]) / tau);
      coarseness[node] = size * excitability.wave(node).restSpeed();
    }
  }

  /** Until then a fired node would be drained by neighbours that take no charge from it. */
  private boolean isPassed(int node) {
    for (int k = links.rowStart()[node]; k < links.rowStart()[node + 1]; k++) {
      if (arrivals.isAwaited(links.columns()[k])) {
        return false;
      }
    }
    return true;
  }

  private void exchange(SavedState saved) {
    saved.arrays(coarseness, upstrokeEnd);
    saved.list(behind);
    saved.list(gatherFired());
    saved.bits(driven);
  }
}
